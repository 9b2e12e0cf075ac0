* Names of columns and rows: keywords. Each column has a cost, a row and a bound of its own.
NAME          keywords
ROWS
 N  obj
 L  x
 L  gen
 L  bin
 L  bins
 L  end
 L  st
 L  free
 L  model
 L  cuts
 L  S1
 L  inflow
 L  subject
 L  integers
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       -1
    x         x         1
    gen       obj       -2
    gen       gen       2
    bin       obj       -5
    bin       bin       1
    bins      obj       -10
    bins      bins      2
    end       obj       -17
    end       end       1
    st        obj       -26
    st        st        2
    free      obj       -37
    free      free      1
    model     obj       -50
    model     model     2
    cuts      obj       -65
    cuts      cuts      1
    S1        obj       -82
    S1        S1        2
    inflow    obj       -101
    inflow    inflow    1
    subject   obj       -122
    subject   subject   2
    integers  obj       -145
    integers  integers  1
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS1      x         2.5
    RHS1      gen       3.5
    RHS1      bin       4.5
    RHS1      bins      5.5
    RHS1      end       6.5
    RHS1      st        7.5
    RHS1      free      8.5
    RHS1      model     9.5
    RHS1      cuts      10.5
    RHS1      S1        11.5
    RHS1      inflow    12.5
    RHS1      subject   13.5
    RHS1      integers  14.5
BOUNDS
 UP BND1      x         1
 UP BND1      gen       2
 UP BND1      bin       3
 UP BND1      bins      4
 UP BND1      end       5
 UP BND1      st        6
 UP BND1      free      7
 UP BND1      model     8
 UP BND1      cuts      9
 UP BND1      S1        10
 UP BND1      inflow    11
 UP BND1      subject   12
 UP BND1      integers  13
ENDATA
