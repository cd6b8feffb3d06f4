% The scene of `sunlit -bench`. Its reference, still-life.exr, is Sunflow's render of it, and must be made again if it changes:
%   sunflow -aa 1 1 -o whole.hdr still-life.sc
%   oiiotool whole.hdr --resize:filter=box 32x24 -d half -o still-life.exr

image { resolution 640 480 aa 1 2 filter box }
trace-depths { diff 1 refl 3 refr 4 }
gi { type ambocc bright 0.26 0.3 0.38 dark 0 0 0 samples 16 maxdist 4 }
background { color 0.1 0.12 0.16 }

camera { type pinhole eye 3.2 -7.4 4.6 target 0 -0.2 0.4 up 0 0 1 fov 44 aspect 1.333333 }

light {
    type meshlight name window emit 1 0.88 0.7 radiance 7 samples 8
    points 4  -7 -4 6  -7 0 6  -4.5 0 8.5  -4.5 -4 8.5
    triangles 2  0 1 2  0 2 3
}

shader { name matte type diffuse diff 0.6 0.57 0.52 }
shader { name glaze type shiny diff 0.08 0.3 0.45 refl 0.25 }
shader { name clay type diffuse diff 0.7 0.2 0.1 }
shader { name satin type phong diff 0.15 0.4 0.12 spec 0.3 0.3 0.3 40 samples 4 }
shader { name brass type mirror refl 0.85 0.65 0.3 }
shader { name crystal type glass eta 1.5 color 0.95 0.97 1 }

object { shader matte type plane name floor p 0 0 0 n 0 0 1 }
object { shader glaze transform { scaleu 0.016 rotatez 15 } type teapot name teapot subdivs 16 }

object { shader clay type sphere name ball1 c 2.43 0.34 0.32 r 0.32 }
object { shader brass type sphere name ball2 c 1.93 1.51 0.42 r 0.42 }
object { shader satin type sphere name ball3 c 0.92 2.27 0.32 r 0.32 }
object { shader crystal type sphere name ball4 c -0.34 2.43 0.42 r 0.42 }
object { shader clay type sphere name ball5 c -1.51 1.93 0.32 r 0.32 }
object { shader brass type sphere name ball6 c -2.27 0.92 0.42 r 0.42 }
object { shader satin type sphere name ball7 c -2.43 -0.34 0.32 r 0.32 }
object { shader crystal type sphere name ball8 c -1.93 -1.51 0.42 r 0.42 }
object { shader clay type sphere name ball9 c -0.92 -2.27 0.32 r 0.32 }
object { shader brass type sphere name ball10 c 0.34 -2.43 0.42 r 0.42 }
object { shader satin type sphere name ball11 c 1.51 -1.93 0.32 r 0.32 }
object { shader crystal type sphere name ball12 c 2.27 -0.92 0.42 r 0.42 }
