shader { name subject type quick_gray }
include stage/teapot.sc
