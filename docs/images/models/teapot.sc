% The model of docs/models.md: sunlit -translate teapot.glb teapot.sc
shader { name glaze type principled color 0.02 0.2 0.26 roughness 0.35 clearcoat 1 clearcoat.roughness 0.03 }
shader { name gold type principled color 1 0.71 0.29 metallic 1 roughness 0.1 }
shader { name glass type principled color 1 1 1 transmission 1 thickness 1 roughness 0 }
object { shader glaze transform { scaleu 0.01 rotatex -90 } type teapot name teapot subdivs 16 }
object { shader gold transform { rotatex -90 translate 0.55 0.07 1.15 } type torus name ring r 0.07 0.3 }
object { shader glass type sphere name ball c -0.75 0.25 1 r 0.25 }
