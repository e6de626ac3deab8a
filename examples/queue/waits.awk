# From lines of call,seed,shape,scale to a table of simulations: 40 Weibull waits for each call.
BEGIN { FS = OFS = ","; print "call", "wait" }
{
    srand($2 + 0)
    for (row = 0; row < 40; row++) print $1, $4 * (-log(1 - rand())) ^ (1 / $3)
}
