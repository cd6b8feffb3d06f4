/* The other files in this folder were written from this one by release e96c75d, and must not be made again by a later one. */
image { resolution 48 32 aa 0 0 }
bucket 16 row
camera { type pinhole eye 0 -6 2.5 target 0 0 1 up 0 0 1 fov 50 aspect 1.5 }
light { type spherical color 1 1 1 radiance 30 center 3 -4 6 radius 1 samples 64 }
gi { type path samples 64 }
shader { name red type diffuse diff 0.8 0.1 0.1 }
object { shader red type sphere name ball c 0 0 1 r 1 }
object { shader red type plane name floor p 0 0 0 n 0 0 1 }
