% Coloured glass and a gold ring in a beam of light:  sunlit -o caustics.png scenes/caustics.sc
% Photons carry the light that glass and metal focus; the irradiance cache adds the dusk and the bounced light.
% Compare -nocaustics and -nogi. Sunflow reads this file too.

image { resolution 960 600 aa 0 2 filter gaussian }
trace-depths { diff 1 refl 4 refr 6 }
photons { caustics 3000000 kd 120 0.12 }
gi { type irr-cache samples 512 tolerance 0.15 spacing 0.04 0.8 }

camera { type pinhole  eye 0.1 -12.6 8  target 0.1 0 0.3  up 0 0 1  fov 30  aspect 1.6 }

% One light only: photons are shared among lights, and a narrow beam wastes few of them.
light { type directional source -9 3.2 5.4 target -0.3 -0.1 0.2 radius 3.1 emit { "sRGB linear" 1 0.84 0.62 } intensity 4.2 }

shader { name paper type phong diff 0.66 0.62 0.58 spec 0 0 0 1 samples 0 }  % Sunflow loses sharp caustics on "diffuse".
shader { name dusk type constant color 0.035 0.07 0.14 }
shader { name gold type mirror refl 0.95 0.68 0.28 }
shader { name clear type glass eta 1.5 color 1 1 1 }
shader { name teal type glass eta 1.45 color 0.4 0.92 0.92 }
shader { name ruby type glass eta 1.55 color 0.98 0.3 0.36 }
shader { name honey type glass eta 1.5 color 1 0.75 0.25 }
shader { name cobalt type glass eta 1.5 color 0.35 0.55 1 }

object { shader paper type plane p 0 0 0 n 0 0 1 }
object { shader dusk type plane p 0 0 30 n 0 0 -1 }

% The inside of a ring folds the beam into a cardioid.
object { shader gold transform { scale 1.25 1.25 0.2 translate 1.6 -1.4 0.2 } type cylinder }

object { shader teal type sphere c -2.1 1.1 0.85 r 0.85 }
object { shader ruby type sphere c -1.8 -1.2 0.48 r 0.48 }
object { shader cobalt type sphere c -3 -0.6 0.3 r 0.3 }
object { shader clear type sphere c -0.7 -2.3 0.24 r 0.24 }
object { shader honey transform { rotatey 90 rotatez -42 translate 0.2 1.9 0.92 } type torus r 0.27 0.65 }
