NAME          sample
OBJSENSE
    MAX
ROWS
 N  profit
 L  cap
 G  floor
 E  tie
 G  band
 L  spare
COLUMNS
    plain     profit    3              cap       1
    plain     floor     1              tie       1
    boxed     profit    5              cap       2
    boxed     band      1
    free      profit    -0.1           tie       -1
    free      spare     1
    fixed     profit    1              cap       0.5
    minus     profit    2              floor     1
    minus     band      -1
    crème    profit    -1             cap       0.001
RHS
    RHS       profit    -7.5           cap       10
    RHS       floor     -20            tie       1
    RHS       band      6              spare     1e+30
RANGES
    RNG       band      3
BOUNDS
 LO BND       boxed     -1
 UP BND       boxed     4
 FR BND       free
 FX BND       fixed     2
 MI BND       minus
 UP BND       minus     -1
 LO BND       crème    0.25
ENDATA
