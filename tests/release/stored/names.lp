Maximize
 obj: + 1 x + 1 abs(x) + 1 _(x) + 1 |x| + 1 x, + 1 x; + 1 x' + 1 $x + 1 x_2 + 1 x²
   + 1 x×y + 1 a–b + 1 _2(3x) + 1 x(1,2) + 1 x(_1,_2) + 1 a_b + 1 a_b_2 + 1 a__b
   + 1 a_b_3 + 1 two_words_4 + 1 two_words + 1 _1,250 + 1 _nan + 1 _inf + 1 _free
   + 1 _end + 1 _st + 1 _bounds + 1 _Integers + 1 RHS + 1 ENDATA + 1 'MARKER' + 1 e1
   + 1 _1st + 1 _.5 + 1 #a + 1 _a + 1 say"a" + 1 café + 1 caf� + 1 倉庫 + 1 longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong
Subject To
 x: + 2 x <= 3
 abs(x): + 2 abs(x) <= 5
 _(x): + 2 _(x) <= 7
 |x|: + 2 |x| <= 9
 x,: + 2 x, <= 11
 x;: + 2 x; <= 13
 x': + 2 x' <= 15
 $x: + 2 $x <= 17
 x_2: + 2 x_2 <= 19
 x²: + 2 x² <= 21
 x×y: + 2 x×y <= 23
 a–b: + 2 a–b <= 25
 _2(3x): + 2 _2(3x) <= 27
 x(1,2): + 2 x(1,2) <= 29
 x(_1,_2): + 2 x(_1,_2) <= 31
 a_b: + 2 a_b <= 33
 a_b_2: + 2 a_b_2 <= 35
 a__b: + 2 a__b <= 37
 a_b_3: + 2 a_b_3 <= 39
 two_words_4: + 2 two_words_4 <= 41
 two_words: + 2 two_words <= 43
 _1,250: + 2 _1,250 <= 45
 _nan: + 2 _nan <= 47
 _inf: + 2 _inf <= 49
 _free: + 2 _free <= 51
 _end: + 2 _end <= 53
 _st: + 2 _st <= 55
 _bounds: + 2 _bounds <= 57
 _Integers: + 2 _Integers <= 59
 RHS: + 2 RHS <= 61
 ENDATA: + 2 ENDATA <= 63
 'MARKER': + 2 'MARKER' <= 65
 e1: + 2 e1 <= 67
 _1st: + 2 _1st <= 69
 _.5: + 2 _.5 <= 71
 #a: + 2 #a <= 73
 _a: + 2 _a <= 75
 say"a": + 2 say"a" <= 77
 café: + 2 café <= 79
 caf�: + 2 caf� <= 81
 倉庫: + 2 倉庫 <= 83
 longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong:
   + 2 longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong <= 85
Generals
 x abs(x) _(x) |x| x, x; x' $x x_2 x² x×y a–b _2(3x) x(1,2) x(_1,_2) a_b a_b_2
   a__b a_b_3 two_words_4 two_words _1,250 _nan _inf _free _end _st _bounds _Integers
   RHS ENDATA 'MARKER' e1 _1st _.5 #a _a say"a" café caf� 倉庫 longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong
End
