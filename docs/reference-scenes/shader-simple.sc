shader { name subject type simple }
include stage/teapot.sc
