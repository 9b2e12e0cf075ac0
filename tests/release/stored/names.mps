NAME          
OBJSENSE
    MAX
ROWS
 N  obj
 L  x
 L  abs(x)
 L  (x)
 L  |x|
 L  x,
 L  x;
 L  x'
 L  _$x
 L  x/2
 L  x²
 L  x×y
 L  a–b
 L  2(3x)
 L  x[1,2]
 L  x(-1,-2)
 L  a+b
 L  a:b
 L  a<=b
 L  a\b
 L  two_words_2
 L  two_words
 L  1,250
 L  nan
 L  inf
 L  free
 L  end
 L  st
 L  bounds
 L  Integers
 L  RHS
 L  ENDATA
 L  _'MARKER'
 L  e1
 L  1st
 L  .5
 L  #a
 L  _*a
 L  say"a"
 L  café
 L  caf�
 L  倉庫
 L  longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       1
    x         x         2
    abs(x)    obj       1
    abs(x)    abs(x)    2
    (x)       obj       1
    (x)       (x)       2
    |x|       obj       1
    |x|       |x|       2
    x,        obj       1
    x,        x,        2
    x;        obj       1
    x;        x;        2
    x'        obj       1
    x'        x'        2
    _$x       obj       1
    _$x       _$x       2
    x/2       obj       1
    x/2       x/2       2
    x²       obj       1
    x²       x²       2
    x×y      obj       1
    x×y      x×y      2
    a–b     obj       1
    a–b     a–b     2
    2(3x)     obj       1
    2(3x)     2(3x)     2
    x[1,2]    obj       1
    x[1,2]    x[1,2]    2
    x(-1,-2)  obj       1
    x(-1,-2)  x(-1,-2)  2
    a+b       obj       1
    a+b       a+b       2
    a:b       obj       1
    a:b       a:b       2
    a<=b      obj       1
    a<=b      a<=b      2
    a\b       obj       1
    a\b       a\b       2
    two_words_2  obj       1
    two_words_2  two_words_2  2
    two_words  obj       1
    two_words  two_words  2
    1,250     obj       1
    1,250     1,250     2
    nan       obj       1
    nan       nan       2
    inf       obj       1
    inf       inf       2
    free      obj       1
    free      free      2
    end       obj       1
    end       end       2
    st        obj       1
    st        st        2
    bounds    obj       1
    bounds    bounds    2
    Integers  obj       1
    Integers  Integers  2
    RHS       obj       1
    RHS       RHS       2
    ENDATA    obj       1
    ENDATA    ENDATA    2
    _'MARKER'  obj       1
    _'MARKER'  _'MARKER'  2
    e1        obj       1
    e1        e1        2
    1st       obj       1
    1st       1st       2
    .5        obj       1
    .5        .5        2
    #a        obj       1
    #a        #a        2
    _*a       obj       1
    _*a       _*a       2
    say"a"    obj       1
    say"a"    say"a"    2
    café     obj       1
    café     café     2
    caf�      obj       1
    caf�      caf�      2
    倉庫    obj       1
    倉庫    倉庫    2
    longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong  obj       1
    longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong  longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong  2
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      x         3
    RHS1      abs(x)    5
    RHS1      (x)       7
    RHS1      |x|       9
    RHS1      x,        11
    RHS1      x;        13
    RHS1      x'        15
    RHS1      _$x       17
    RHS1      x/2       19
    RHS1      x²       21
    RHS1      x×y      23
    RHS1      a–b     25
    RHS1      2(3x)     27
    RHS1      x[1,2]    29
    RHS1      x(-1,-2)  31
    RHS1      a+b       33
    RHS1      a:b       35
    RHS1      a<=b      37
    RHS1      a\b       39
    RHS1      two_words_2  41
    RHS1      two_words  43
    RHS1      1,250     45
    RHS1      nan       47
    RHS1      inf       49
    RHS1      free      51
    RHS1      end       53
    RHS1      st        55
    RHS1      bounds    57
    RHS1      Integers  59
    RHS1      RHS       61
    RHS1      ENDATA    63
    RHS1      _'MARKER'  65
    RHS1      e1        67
    RHS1      1st       69
    RHS1      .5        71
    RHS1      #a        73
    RHS1      _*a       75
    RHS1      say"a"    77
    RHS1      café     79
    RHS1      caf�      81
    RHS1      倉庫    83
    RHS1      longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong  85
BOUNDS
 PL BND1      x
 PL BND1      abs(x)
 PL BND1      (x)
 PL BND1      |x|
 PL BND1      x,
 PL BND1      x;
 PL BND1      x'
 PL BND1      _$x
 PL BND1      x/2
 PL BND1      x²
 PL BND1      x×y
 PL BND1      a–b
 PL BND1      2(3x)
 PL BND1      x[1,2]
 PL BND1      x(-1,-2)
 PL BND1      a+b
 PL BND1      a:b
 PL BND1      a<=b
 PL BND1      a\b
 PL BND1      two_words_2
 PL BND1      two_words
 PL BND1      1,250
 PL BND1      nan
 PL BND1      inf
 PL BND1      free
 PL BND1      end
 PL BND1      st
 PL BND1      bounds
 PL BND1      Integers
 PL BND1      RHS
 PL BND1      ENDATA
 PL BND1      _'MARKER'
 PL BND1      e1
 PL BND1      1st
 PL BND1      .5
 PL BND1      #a
 PL BND1      _*a
 PL BND1      say"a"
 PL BND1      café
 PL BND1      caf�
 PL BND1      倉庫
 PL BND1      longlonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglonglong
ENDATA
