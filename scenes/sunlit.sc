% A still life in the last hour of sun:  sunlit -o sunlit.png scenes/sunlit.sc
% One unit is 10 cm, z is up, and the table top is z = 0. Sunflow reads this file too.

image { resolution 1200 750 aa -1 1 samples 3 contrast 0.12 filter triangle }
trace-depths { diff 1 refl 3 refr 4 }
photons { caustics 400000 kd 40 0.08 }
gi { type irr-cache samples 128 tolerance 0.3 spacing 0.08 0.8 }

% A long lens, focused on the fruit.
camera {
  type thinlens
  eye 0.35 -20 4.4  target 0.35 0 1.65  up 0 0 1
  fov 29  aspect 1.6  fdist 19.4  lensr 0.2
}

% The sun: one beam, just wide enough to fill the window.
light { type directional source -13.8 -9.3 7.2 target -5.8 -4.1 4.2 radius 5.8 emit { "sRGB linear" 1 0.64 0.32 } intensity 9 }

shader { name plaster type diffuse diff 0.44 0.42 0.34 }
shader { name walnut type diffuse diff 0.13 0.062 0.034 }
shader { name linen type phong diff 0.52 0.54 0.55 spec 0 0 0 1 samples 0 }  % Sunflow loses sharp caustics on "diffuse".
shader { name paint type diffuse diff 0.4 0.36 0.3 }
shader { name sky type constant color 1.2 1.8 2.3 }
shader { name room type constant color 0.06 0.11 0.14 }
shader { name porcelain type uber diff 0.47 0.5 0.53 spec 0.05 0.05 0.05 glossy 0 }
shader { name cobalt type uber diff 0.008 0.04 0.16 spec 0.06 0.06 0.06 glossy 0 }
shader { name peel type phong diff 0.56 0.15 0.008 spec 0.04 0.04 0.04 40 samples 0 }
shader { name pear-skin type phong diff 0.36 0.35 0.04 spec 0.03 0.03 0.03 25 samples 0 }
shader { name amber type glass eta 1.45 color 1 1 1 absorption.distance 0.45 absorption.color 1 0.72 0.1 }
shader { name crystal type glass eta 1.5 color 0.97 1 0.99 }
shader { name bark type diffuse diff 0.1 0.05 0.025 }
shader { name olive type phong diff 0.09 0.15 0.03 spec 0.04 0.04 0.04 20 samples 0 }
shader { name sage type diffuse diff 0.2 0.26 0.09 }
modifier { name trowel type perlin function 0 size 1.3 scale 0.12 }
modifier { name pores type perlin function 0 size 4 scale 0.3 }

include parts/shapes.sc
include parts/twigs.sc

% The room. Glowing panels stand in for the sky outside and for the rest of the house; they light the shadows.
object { shader plaster modifier trowel type plane p 0 3 0 n 0 -1 0 }
instance { name table geometry block transform { scale 22 5.7 0.32 translate -9 -2.7 -0.32 } shader walnut }
instance { name apron geometry block transform { scale 22 4 3 translate -9 -0.2 -3.3 } shader bark }
instance { name runner geometry cloth transform { scale 4.5 4.2 4.5 translate -0.35 -2.73 0.012 } shader linen }
object { shader sky type plane p -19 0 0 n 1 0 0 }
object { shader room type plane p 0 -24 0 n 0 1 0 }

% The wall on the left, in the plane x = -9, with a window of six panes.
object {
  shader paint
  transform { translate -9 0 0 }
  type generic-mesh name window
  points 20
    0 -25 -20  0 4 -20  0 4 40  0 -25 40
    0 -11 2  0 -2.2 2  0 -2.2 9.4  0 -11 9.4
    0 -5.2 2  0 -5 2  0 -5 9.4  0 -5.2 9.4
    0 -8.3 2  0 -8.1 2  0 -8.1 9.4  0 -8.3 9.4
    0 -11 5.9  0 -2.2 5.9  0 -2.2 6.06  0 -11 6.06
  triangles 14
    0 1 5  0 5 4  1 2 6  1 6 5  2 3 7  2 7 6  3 0 4  3 4 7
    8 9 10  8 10 11  12 13 14  12 14 15  16 17 18  16 18 19
  normals none uvs none
}

% On the table.
instance { name white-vase geometry vase transform { scaleu 0.01 translate -1.7 0.6 0 } shader porcelain }
instance { name blue-bowl geometry bowl transform { scaleu 0.0105 translate 0.75 -0.5 0 } shader cobalt }
instance { name amber-bottle geometry bottle transform { scaleu 0.0095 translate 2.9 0.5 0 } shader amber }
instance { name ripe-pear geometry pear transform { scaleu 0.0095 rotatey 5 translate -2.75 -1.35 0 } shader pear-skin }
object { shader crystal type sphere c 1.95 -1.9 0.36 r 0.33 }

object { shader peel modifier pores type sphere c 0.28 -0.65 0.72 r 0.37 }
object { shader peel modifier pores type sphere c 1.02 -0.92 0.73 r 0.37 }
object { shader peel modifier pores type sphere c 1 -0.1 0.72 r 0.37 }
object { shader peel modifier pores type sphere c 0.76 -0.5 1.28 r 0.35 }
object { shader peel modifier pores type sphere c -1.05 -1.7 0.35 r 0.35 }
instance { name top-leaf geometry leaf transform { scaleu 0.6 rotatex 50 rotatey -15 rotatez -20 translate 0.76 -0.5 1.62 } shader olive }
instance { name low-leaf geometry leaf transform { scaleu 0.55 rotatex -50 rotatey -8 rotatez 200 translate -1.05 -1.7 0.69 } shader olive }
object { shader bark type hair segments 2 width 0.035 points 9  -2.67 -1.35 0.9  -2.66 -1.35 1.05  -2.58 -1.35 1.18 }
