% The physical engine's materials:  sunlit -o materials.png scenes/materials.sc
% Back row: gold, brushed steel, car paint, velvet, a film on metal. Front row: amber, a prism's glass, frosted glass, a bubble, a lamp.

image { resolution 960 480 filter gaussian }
gi { type physical }

camera { type thinlens eye 0 -17 7.5  target 0 0.6 0.75  up 0 0 1  fov 42  aspect 2  fdist 17.5  lensr 0.07 }

% Two soft boxes, a spot from behind, and a dim blue sky.
shader { name key type principled color 0 0 0 specular 0 emission 13 12 10.5 double_sided false }
shader { name fill type principled color 0 0 0 specular 0 emission 1.6 1.9 2.4 double_sided false }
object { noinstance type generic-mesh name panel points 4  -1 -1 0  -1 1 0  1 1 0  1 -1 0  triangles 2  0 1 2  0 2 3  normals none uvs none }
instance { name key-light geometry panel transform { scale 3 2.2 1 translate 0 0 13 rotatey -48 rotatez 35 } shader key }
instance { name fill-light geometry panel transform { scale 2 6 1 translate 0 0 13 rotatey 60 rotatez -15 } shader fill }
light { type spot p 3 12 9 dir -3 -12 -9 color 1 0.8 0.55 intensity 420 inner 12 outer 26 }
light { type sky color 0.16 0.19 0.25 }

shader { name floor type principled color 0.42 0.4 0.38 roughness 0.45 }
object { shader floor type plane p 0 0 0 n 0 0 1 }

shader { name gold type principled color 1 0.77 0.34 metallic 1 roughness 0.22 }
shader { name brushed type principled color 0.8 0.8 0.82 metallic 1 roughness 0.2 anisotropy 0.7 }
shader { name paint type principled color 0.55 0.01 0.02 metallic 0.7 roughness 0.5 clearcoat 1 }
shader { name velvet type principled color 0.01 0.02 0.16 roughness 1 specular 0 sheen.color 0.35 0.5 1 sheen.roughness 0.45 }
shader { name beetle type principled color 0.25 0.25 0.25 metallic 1 roughness 0.3 iridescence 1 iridescence.ior 2.2 }
shader { name amber type principled color 1 1 1 roughness 0 transmission 1 thickness 1 attenuation.color 0.95 0.5 0.08 attenuation.distance 1.5 }
shader { name flint type principled color 1 1 1 roughness 0 transmission 1 thickness 1 ior 1.7 dispersion 2 }
shader { name frosted type principled color 0.8 1 0.92 roughness 0.35 transmission 1 thickness 1 }
shader { name bubble type principled color 1 1 1 roughness 0 transmission 1 ior 1 iridescence 1 iridescence.ior 1.5 iridescence.thickness.max 480 }
shader { name paper type principled color 0.8 0.7 0.55 specular 0 diffuse_transmission 0.5 diffuse_transmission.color 0.9 0.6 0.3 }

object { noinstance type sphere name ball }
object { noinstance type teapot name pot subdivs 14 }
instance { name gold-pot geometry pot transform { scaleu 0.017 rotatez 150 translate -5.4 2.8 0 } shader gold }
instance { name brushed-ball geometry ball transform { scaleu 1.1 translate -2.6 2.6 1.1 } shader brushed }
instance { name painted-ball geometry ball transform { scaleu 1.1 translate 0 2.6 1.1 } shader paint }
instance { name velvet-ball geometry ball transform { scaleu 1.1 translate 2.6 2.6 1.1 } shader velvet }
instance { name beetle-pot geometry pot transform { scaleu 0.017 rotatez 30 translate 5.4 2.8 0 } shader beetle }
instance { name amber-ball geometry ball transform { scaleu 0.9 translate -4.6 -1.4 0.9 } shader amber }
instance { name flint-ball geometry ball transform { scaleu 0.9 translate -2.3 -1.4 0.9 } shader flint }
instance { name frosted-ball geometry ball transform { scaleu 0.9 translate 0 -1.4 0.9 } shader frosted }
instance { name soap-bubble geometry ball transform { scaleu 0.9 translate 2.3 -1.4 0.9 } shader bubble }
instance { name lantern geometry ball transform { scaleu 0.9 translate 4.6 -1.4 0.9 } shader paper }
light { type point color 1 0.85 0.6 power 22 p 4.6 -1.4 0.7 }
