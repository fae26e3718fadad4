NAME          sample FREE
ROWS
 N  profit
 L  cap
 G  floor
 E  tie
 G  band
 E  spare
COLUMNS
    plain     profit    -3             cap       1
    plain     floor     1              tie       1
    boxed     profit    -5             cap       2
    boxed     band      1
    free      profit    0.1            tie       -1
    free      spare     1
    fixed     profit    -1             cap       0.5
    minus     profit    -2             floor     1
    minus     band      -1
    cr_me     profit    1              cap       0.001
    range_spare spare   -1
    constant  profit    -7.5
RHS
    RHS       cap       10             floor     -20
    RHS       tie       1              band      6
RANGES
    RNG       band      3
BOUNDS
 LO BND       boxed     -1
 UP BND       boxed     4
 FR BND       free
 FX BND       fixed     2
 MI BND       minus
 UP BND       minus     -1
 LO BND       cr_me     0.25
 FR BND       range_spare
 FX BND       constant  1
ENDATA
