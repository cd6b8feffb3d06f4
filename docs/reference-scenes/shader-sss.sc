shader { name subject type sss diff 0.4 0.85 0.55 absorptionDistance 0.1 thickness 0.05 sssRays 32 specular 0.05 0.05 0.05 80 }
include stage/teapot.sc
trace-depths { diff 2 }
