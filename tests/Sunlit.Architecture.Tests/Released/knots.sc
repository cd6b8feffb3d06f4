% Uses every plug-in in this folder:
%   sunlit --plugin Pearl.cs --plugin Hann.cs --plugin Obscurance.cs --plugin Panorama.cs --plugin Knot.cs knots.sc -o knots.png

image  { resolution 720 300  aa 1 2  filter hann }
camera { type panorama  eye 0 -1.2 1.5  target 0 3 1  up 0 0 1  sweep 110 }
gi     { type obscurance  ambient 0.45 0.5 0.6  reach 2.5 }
light  { type spherical  color 1 0.93 0.8  radiance 60  center -4 -4 8  radius 1  samples 8 }
background { color 0.55 0.62 0.72 }

shader { name floor  type diffuse  diff 0.6 0.6 0.6 }
shader { name blue   type pearl }
shader { name red    type pearl  face 0.8 0.5 0.1  rim 0.6 0.02 0.1 }
shader { name green  type pearl  face 0.1 0.6 0.4  rim 0.3 0.1 0.6  coat 0.1 }

object { shader floor  type plane  p 0 0 0  n 0 0 1 }
object { shader red    transform { rotatez 35  translate -2.4 2.2 1.15 }  type knot  turns 3  twists 4  thickness 0.1 }
object { shader blue   transform { translate 0 3 1.15 }  type knot }
object { shader green  transform { rotatez -35  translate 2.4 2.2 1.15 }  type knot  turns 2  twists 5  thickness 0.12 }
