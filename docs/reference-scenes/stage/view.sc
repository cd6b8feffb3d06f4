% The size, the camera and the plain shaders that all the pictures share.
image { resolution 160 120 aa 1 2 filter mitchell }
camera { type pinhole  eye 0 -8 4  target 0 0 0.9  up 0 0 1  fov 27  aspect 1.3333 }

shader { name paper type diffuse diff 0.6 0.58 0.54 }
shader { name coral type phong diff 0.75 0.17 0.07 spec 0.05 0.05 0.05 50 samples 0 }
shader { name teal type phong diff 0.03 0.3 0.34 spec 0.05 0.05 0.05 50 samples 0 }
