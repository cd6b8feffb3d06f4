% A teapot in the shader "subject", on a dotted floor that shows in reflections.
include view.sc
include lamp.sc
texture { name dotted type alpha filename dots.png }
shader { name slate type diffuse diff 0.36 0.37 0.38 }
shader { name cloth type mix first paper second slate texture dotted }
object { shader cloth type plane p 0 0 0 p 3 0 0 p 0 3 0 }
object { shader subject transform { scaleu 0.0135 rotatez -20 translate -0.1 0 0 } type teapot subdivs 6 }
