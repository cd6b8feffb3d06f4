% Three unlit things on a floor.
include view.sc
object { shader paper type plane p 0 0 0 n 0 0 1 }
object { shader coral type sphere c -0.7 -0.2 0.7 r 0.7 }
object { shader teal transform { scale 0.45 0.45 0.8 rotatez 30 translate 0.8 0.6 0.8 } type box }
object { shader paper type sphere c 0.55 -1 0.3 r 0.3 }
