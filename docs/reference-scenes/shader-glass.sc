shader { name subject type glass eta 1.5 color 0.8 0.97 0.95 }
include stage/teapot.sc
trace-depths { refr 8 }
