% A money plant against the light:  sunlit -o pilea.png scenes/pilea.sc
% It is made of what Sunflow lacks: tubes, cones and discs, translucent leaves, sss, solid textures and mixed shaders.

image { resolution 960 600 aa 0 2 filter gaussian }
trace-depths { diff 1 refl 2 refr 2 }
gi { type ambocc bright 0.36 0.38 0.4 dark 0.05 0.05 0.03 samples 16 maxdist 2.5 }

camera { type pinhole  eye 0.4 -15 4.4  target 0.4 0 1.8  up 0 0 1  fov 29  aspect 1.6 }

% A warm lamp behind the plant shines through the leaves; a weaker one lifts the front.
light { type spherical color 1 0.86 0.62 radiance 280 center -10 6 10 radius 1.1 samples 8 }
light { type spherical color 1 0.95 0.9 radiance 26 center 9 -9 4 radius 2 samples 4 }

texture { name marble type solid fill 0.72 0.7 0.66 veins 0.42 0.42 0.42 function 1 size 0.09 scale 14 }
texture { name speckle type solid map 3  0.3 0.1 0.05 0  0.62 0.22 0.1 0.4  0.7 0.3 0.15 1  function 0 size 4 scale 5 }
texture { name mottle type solid map 2  0.2 0.42 0.015 0  0.42 0.6 0.04 1  function 2 size 0.8 scale 4 }

shader { name wall type constant color 0.012 0.03 0.032 }
shader { name slab type diffuse diff marble }
shader { name soil type diffuse diff 0.04 0.025 0.015 }
shader { name stem type diffuse diff 0.36 0.42 0.1 }
shader { name brass type shiny diff 0.75 0.48 0.14 refl 0.5 }
shader { name wax type sss diff 1 0.68 0.22 absorptionDistance 0.15 thickness 0.1 sssRays 24 specular 0.03 0.03 0.03 60 phongRays 0 }

% The pot is dipped: bare clay below a height, and glaze above.
shader { name clay type diffuse diff speckle }
shader { name glaze type uber diff 0.78 0.76 0.68 spec 0.05 0.05 0.05 }
shader { name dipped type mix first clay second glaze axis 0.2 0 1 low 0.6 high 0.64 }

% A leaf lets light through, under a coat that shines at grazing angles.
shader { name flesh type translucent diff 0.05 0.17 0.025 trans mottle }
shader { name coat type constant color 0.4 0.5 0.4 }
shader { name foliage type mix first flesh second coat eta 1.2 }

object { shader wall type plane p 0 30 0 n 0 -1 0 }
object { shader slab type box points 2  -8 -6 -1  8 2.2 0 }

object { shader dipped transform { scale 1 1 0.65 translate 0 0 0.65 } type cone radius 0.62 top_radius 0.88 caps false }
object { shader glaze transform { translate 0 0 1.3 } type torus r 0.04 0.86 }
object { shader soil transform { translate 0 0 1.18 } type disc radius 0.85 }
object { shader stem type tube points 3  0 0 1.1  0.02 0 1.8  0 0 2.45  radii 3 0.08 0.06 0.03 curve spline }

% Beside it, a wax pear and a trefoil knot.
include parts/shapes.sc
instance { name wax-pear geometry pear transform { scaleu 0.013 translate 2.75 -0.3 0 } shader wax }
object { shader soil type tube points 3  2.75 -0.3 1.25  2.77 -0.3 1.42  2.87 -0.3 1.56  radius 0.025 curve spline }
object {
  shader brass
  transform { scaleu 0.22 rotatez 15 translate -1.85 -0.9 0.3 }
  type tube curve spline closed true radius 0.4 subdivs 16
  points 12
    0 -1 0  2.23 -0.13 -1  2.6 1.5 0  1 2 1
    -0.87 0.5 0  -1.23 -1.87 -1  0 -3 0  1.23 -1.87 1
    0.87 0.5 0  -1 2 -1  -2.6 1.5 0  -2.23 -0.13 1
}

% One stalk and one blade, placed at the golden angle: each is higher, steeper and smaller than the last.
object { noinstance name stalk type tube points 3  0 0 0  0.7 0 0.42  1.45 0 0.62  radii 3 0.028 0.02 0.014 curve spline caps false }
object { noinstance name blade type disc radius 0.43 sides 48 }

instance { name stalk1 geometry stalk shader stem transform { scaleu 1.21 rotatey 10 rotatez 20 translate 0 0 1.35 } }
instance { name blade1 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1.21 rotatey 10 rotatez 20 translate 0 0 1.35 } }
instance { name stalk2 geometry stalk shader stem transform { scaleu 1.19 rotatey 8 rotatez 158 translate 0 0 1.4 } }
instance { name blade2 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1.19 rotatey 8 rotatez 158 translate 0 0 1.4 } }
instance { name stalk3 geometry stalk shader stem transform { scaleu 1 rotatey 5 rotatez 295 translate 0 0 1.44 } }
instance { name blade3 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1 rotatey 5 rotatez 295 translate 0 0 1.44 } }
instance { name stalk4 geometry stalk shader stem transform { scaleu 0.98 rotatey 2 rotatez 72 translate 0 0 1.49 } }
instance { name blade4 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.98 rotatey 2 rotatez 72 translate 0 0 1.49 } }
instance { name stalk5 geometry stalk shader stem transform { scaleu 1.12 rotatey -1 rotatez 210 translate 0 0 1.53 } }
instance { name blade5 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1.12 rotatey -1 rotatez 210 translate 0 0 1.53 } }
instance { name stalk6 geometry stalk shader stem transform { scaleu 1.08 rotatey -5 rotatez 348 translate 0 0 1.58 } }
instance { name blade6 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1.08 rotatey -5 rotatez 348 translate 0 0 1.58 } }
instance { name stalk7 geometry stalk shader stem transform { scaleu 1.05 rotatey -8 rotatez 125 translate 0 0 1.62 } }
instance { name blade7 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1.05 rotatey -8 rotatez 125 translate 0 0 1.62 } }
instance { name stalk8 geometry stalk shader stem transform { scaleu 0.96 rotatey -11 rotatez 262 translate 0 0 1.67 } }
instance { name blade8 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.96 rotatey -11 rotatez 262 translate 0 0 1.67 } }
instance { name stalk9 geometry stalk shader stem transform { scaleu 1 rotatey -15 rotatez 40 translate 0 0 1.72 } }
instance { name blade9 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 1 rotatey -15 rotatez 40 translate 0 0 1.72 } }
instance { name stalk10 geometry stalk shader stem transform { scaleu 0.98 rotatey -18 rotatez 178 translate 0 0 1.76 } }
instance { name blade10 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.98 rotatey -18 rotatez 178 translate 0 0 1.76 } }
instance { name stalk11 geometry stalk shader stem transform { scaleu 0.96 rotatey -22 rotatez 315 translate 0 0 1.81 } }
instance { name blade11 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.96 rotatey -22 rotatez 315 translate 0 0 1.81 } }
instance { name stalk12 geometry stalk shader stem transform { scaleu 0.86 rotatey -25 rotatez 92 translate 0 0 1.85 } }
instance { name blade12 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.86 rotatey -25 rotatez 92 translate 0 0 1.85 } }
instance { name stalk13 geometry stalk shader stem transform { scaleu 0.9 rotatey -29 rotatez 230 translate 0 0 1.9 } }
instance { name blade13 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.9 rotatey -29 rotatez 230 translate 0 0 1.9 } }
instance { name stalk14 geometry stalk shader stem transform { scaleu 0.87 rotatey -33 rotatez 8 translate 0 0 1.94 } }
instance { name blade14 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.87 rotatey -33 rotatez 8 translate 0 0 1.94 } }
instance { name stalk15 geometry stalk shader stem transform { scaleu 0.92 rotatey -36 rotatez 145 translate 0 0 1.99 } }
instance { name blade15 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.92 rotatey -36 rotatez 145 translate 0 0 1.99 } }
instance { name stalk16 geometry stalk shader stem transform { scaleu 0.96 rotatey -40 rotatez 282 translate 0 0 2.03 } }
instance { name blade16 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.96 rotatey -40 rotatez 282 translate 0 0 2.03 } }
instance { name stalk17 geometry stalk shader stem transform { scaleu 0.93 rotatey -44 rotatez 60 translate 0 0 2.08 } }
instance { name blade17 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.93 rotatey -44 rotatez 60 translate 0 0 2.08 } }
instance { name stalk18 geometry stalk shader stem transform { scaleu 0.83 rotatey -48 rotatez 198 translate 0 0 2.13 } }
instance { name blade18 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.83 rotatey -48 rotatez 198 translate 0 0 2.13 } }
instance { name stalk19 geometry stalk shader stem transform { scaleu 0.8 rotatey -51 rotatez 335 translate 0 0 2.17 } }
instance { name blade19 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.8 rotatey -51 rotatez 335 translate 0 0 2.17 } }
instance { name stalk20 geometry stalk shader stem transform { scaleu 0.74 rotatey -55 rotatez 112 translate 0 0 2.22 } }
instance { name blade20 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.74 rotatey -55 rotatez 112 translate 0 0 2.22 } }
instance { name stalk21 geometry stalk shader stem transform { scaleu 0.68 rotatey -59 rotatez 250 translate 0 0 2.26 } }
instance { name blade21 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.68 rotatey -59 rotatez 250 translate 0 0 2.26 } }
instance { name stalk22 geometry stalk shader stem transform { scaleu 0.66 rotatey -63 rotatez 28 translate 0 0 2.31 } }
instance { name blade22 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.66 rotatey -63 rotatez 28 translate 0 0 2.31 } }
instance { name stalk23 geometry stalk shader stem transform { scaleu 0.73 rotatey -67 rotatez 165 translate 0 0 2.35 } }
instance { name blade23 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.73 rotatey -67 rotatez 165 translate 0 0 2.35 } }
instance { name stalk24 geometry stalk shader stem transform { scaleu 0.68 rotatey -70 rotatez 302 translate 0 0 2.4 } }
instance { name blade24 geometry blade shader foliage transform { rotatey 52 translate 1.45 0 0.62 scaleu 0.68 rotatey -70 rotatez 302 translate 0 0 2.4 } }
