% A glasshouse in the Netherlands at noon in February, in metres. docs/measuring.md walks through it.
image { resolution 800 500 }
gi { type physical clamp off }
camera { type pinhole eye 6.5 -7 4 target 0 0 0.9 up 0 0 1 fov 42 aspect 1.6 }

light { type daylight name sky latitude 52 longitude 4.3 zone 1 date "2025-02-15" time "12:00" sky overcast watts 80 }

texture {
  name red-blue type spectrum
  wavelengths 8  430 450 470 630 660 685 730 755
  values 8       0   0.2 0   0   1   0.02 0.08 0
}
light { type ies name south filename toplight.ies p 0 -1.2 2.3 color { spectrum red-blue } ppf 900 }
light { type ies name north filename toplight.ies p 0 1.2 2.3 color { spectrum red-blue } ppf 900 }

shader { name soil type diffuse diff 0.16 0.12 0.08 }
shader { name pane type thinglass eta 1.52 }
shader { name leaf type translucent diff { spectrum leaf.csv#reflectance } trans { spectrum leaf.csv#transmittance } }

object { shader soil type plane p 0 0 0 n 0 0 1 }
object {
  shader pane type generic-mesh name house
  points 10
    -1.6 -2.6 0  1.6 -2.6 0  1.6 -2.6 2.2  0 -2.6 3  -1.6 -2.6 2.2
    -1.6 2.6 0   1.6 2.6 0   1.6 2.6 2.2   0 2.6 3   -1.6 2.6 2.2
  triangles 14
    0 1 2  0 2 3  0 3 4  5 7 6  5 8 7  5 9 8  1 6 7  1 7 2  2 7 8  2 8 3  3 8 9  3 9 4  4 9 5  4 5 0
  normals none uvs none
}

object {
  noinstance type generic-mesh name plant
  points 56
    0.00 0.00 0.20  0.25 -0.10 0.30  0.50 0.00 0.26  0.25 0.10 0.30
    -0.00 0.00 0.26  -0.11 0.23 0.35  -0.36 0.33 0.31  -0.24 0.09 0.35
    0.00 0.00 0.31  -0.07 -0.24 0.40  0.04 -0.46 0.37  0.11 -0.22 0.40
    0.00 0.00 0.36  0.21 0.12 0.45  0.27 0.35 0.42  0.06 0.23 0.45
    0.00 -0.00 0.42  -0.23 0.05 0.51  -0.42 -0.07 0.47  -0.20 -0.12 0.51
    0.00 0.00 0.48  0.13 -0.18 0.56  0.35 -0.22 0.52  0.22 -0.04 0.56
    -0.00 0.00 0.53  0.02 0.21 0.61  -0.10 0.38 0.58  -0.13 0.17 0.61
    0.00 -0.00 0.58  -0.15 -0.13 0.66  -0.17 -0.33 0.63  -0.02 -0.20 0.66
    0.00 0.00 0.64  0.19 -0.01 0.71  0.33 0.12 0.68  0.14 0.13 0.71
    -0.00 0.00 0.70  -0.13 0.13 0.76  -0.31 0.13 0.74  -0.18 0.00 0.76
    0.00 0.00 0.75  0.01 -0.17 0.81  0.14 -0.29 0.79  0.13 -0.12 0.81
    0.00 0.00 0.80  0.10 0.13 0.87  0.09 0.29 0.84  -0.01 0.16 0.87
    0.00 -0.00 0.86  -0.15 -0.02 0.92  -0.25 -0.14 0.89  -0.09 -0.12 0.92
    0.00 0.00 0.92  0.12 -0.08 0.97  0.26 -0.06 0.95  0.14 0.02 0.97
  triangles 28
    0 1 2  0 2 3  4 5 6  4 6 7  8 9 10  8 10 11  12 13 14  12 14 15
    16 17 18  16 18 19  20 21 22  20 22 23  24 25 26  24 26 27  28 29 30  28 30 31
    32 33 34  32 34 35  36 37 38  36 38 39  40 41 42  40 42 43  44 45 46  44 46 47
    48 49 50  48 50 51  52 53 54  52 54 55
  normals none uvs none
}
instance { name plant1 geometry plant shader leaf transform { rotatez 0 translate -0.8 -1.8 0 } }
instance { name plant2 geometry plant shader leaf transform { rotatez 47 translate -0.8 -0.6 0 } }
instance { name plant3 geometry plant shader leaf transform { rotatez 94 translate -0.8 0.6 0 } }
instance { name plant4 geometry plant shader leaf transform { rotatez 141 translate -0.8 1.8 0 } }
instance { name plant5 geometry plant shader leaf transform { rotatez 188 translate 0.8 -1.8 0 } }
instance { name plant6 geometry plant shader leaf transform { rotatez 235 translate 0.8 -0.6 0 } }
instance { name plant7 geometry plant shader leaf transform { rotatez 282 translate 0.8 0.6 0 } }
instance { name plant8 geometry plant shader leaf transform { rotatez 329 translate 0.8 1.8 0 } }

sensor { name outside p 30 0 1 n 0 0 1 }
sensor { name canopy p 0.8 0.6 1.1 n 0 0 1 }
sensor { name under p 0.8 0.6 0.05 n 0 0 1 }
