* A bakery's day: how many trays of each kind earn the most? The figures are made up.
NAME          bakery
OBJSENSE
    MAX
ROWS
 N  profit
 L  flour
 L  butter
 L  oven
 L  labour
 G  orders
COLUMNS
    bread     profit              18   flour               12
    bread     oven                40   labour              15
    bread     orders               1
    rolls     profit              14   flour                6
    rolls     butter               1   oven                20
    rolls     labour              25   orders               1
    cakes     profit              38   flour                4
    cakes     butter               3   oven                50
    cakes     labour              45
    pastries  profit              30   flour                3
    pastries  butter               4   oven                25
    pastries  labour              40
RHS
    limits    flour              300   butter              70
    limits    oven              1400   labour            1200
    limits    orders              20
BOUNDS
 UP limits    cakes               10
 LO limits    rolls                4
ENDATA
