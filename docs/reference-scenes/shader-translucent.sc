include stage/studio.sc
shader { name sheet type translucent diff 0.2 0.25 0.1 trans 0.6 0.7 0.15 }
object { shader sheet transform { rotatex 90 translate 0 -0.5 1.1 } type disc radius 1.1 }
object { shader coral transform { scaleu 0.35 rotatex 90 translate 0 0 1.1 } type torus }
light { type point color 1 1 1 power 110 p 0.2 1.5 1.3 }
