shader { name subject type thinglass eta 1.5 color 0.5 0.88 0.85 }
include stage/teapot.sc
