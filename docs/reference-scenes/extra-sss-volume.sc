shader {
  name subject type sss
  volume_texture map 2  0.95 0.35 0.1 0.3  1 0.9 0.6 0.7  function 0 size 0.3 scale 12
  opacity 0.3 thickness 0.1 sampDist 0.1 diffusion 0.5 maxSubRayLength 6 sssRays 32 specular 0.05 0.05 0.05 80
}
include stage/solids.sc
trace-depths { diff 2 refr 2 }
