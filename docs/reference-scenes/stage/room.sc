% A Cornell box with two things in it.
include view.sc
trace-depths { diff 2 }
camera { type pinhole  eye 0 -8 1.5  target 0 0 1.5  up 0 0 1  fov 34  aspect 1.3333 }
light { type cornellbox corner0 -2 -1.6 0 corner1 2 1.6 3 left 0.75 0.17 0.07 right 0.03 0.4 0.45 emit 13 12 10 samples 16 }
object { shader paper type sphere c -0.8 -0.3 0.65 r 0.65 }
object { shader paper transform { scale 0.5 0.5 0.85 rotatez 30 translate 0.8 0.4 0.85 } type box }
