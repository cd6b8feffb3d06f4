include stage/view.sc
photons { caustics 300000 kd 60 0.1 }
light { type directional source -6 2 5 target -0.7 0.5 1 radius 1.4 emit 3 2.7 2.2 }
shader { name subject type view-caustics }
shader { name crystal type glass eta 1.3 }
object { shader crystal transform { rotatey 60 translate -0.8 0.7 1 } type torus r 0.3 0.7 }
object { shader paper type plane p 0 0 0 n 0 0 1 }
override subject false
