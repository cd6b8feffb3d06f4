% A sphereflake and a Julia set on still water:  sunlit -o fractals.png scenes/fractals.sc
% Neither is stored: rays work out the flake's 597,871 balls and the set's surface as they go. Sunflow reads this file too.

image { resolution 960 600 aa 0 2 filter gaussian }
trace-depths { diff 1 refl 4 refr 0 }

camera { type pinhole  eye 0.1 -10.6 4.8  target 0.1 0 0.8  up 0 0 1  fov 36  aspect 1.6 }

light { type sunsky up 0 0 1 east 1 0 0 sundir -1 -0.35 0.42 turbidity 2 samples 24 ground.extendsky true }

shader { name water type uber diff 0.01 0.035 0.05 spec 0.04 0.08 0.1 glossy 0 }
shader { name gold type uber diff 0.25 0.1 0.02 spec 0.85 0.55 0.2 glossy 0 }
shader { name enamel type phong diff 0.62 0.56 0.5 spec 0.08 0.08 0.08 60 samples 0 }

object { shader water type plane p 0 0 0 n 0 0 1 }
object { shader gold transform { rotatez 50 translate -1.25 0.6 1 } type sphereflake level 6 }
object {
  shader enamel
  transform { scaleu 1 rotatey -40 rotatez 50 translate 1.95 -0.8 1.1 }
  type julia q -0.2 0.8 0 0 iterations 7 epsilon 0.001
}
