% A ball and a block in the shader "subject".
include studio.sc
object { shader subject transform { translate -0.75 -0.3 0.8 } type sphere c 0 0 0 r 0.8 }
object { shader subject transform { scaleu 0.65 rotatez 35 translate 0.9 0.5 0.65 } type box }
