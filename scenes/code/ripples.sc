% Java inside a scene, as Sunflow took it: sunlit --allow-code ripples.sc -o ripples.png

image  { resolution 480 360  aa 0 2  filter mitchell }
camera { type pinhole  eye 0 -6 3.6  target 0 -0.3 0  up 0 0 1  fov 45  aspect 1.333 }
light  { type sunsky  up 0 0 1  east 1 0 0  sundir -1 0.6 0.7  turbidity 3  samples 16 }

shader { name floor  type diffuse  diff 0.4 0.4 0.4 }
object { shader floor  type plane  p 0 0 -0.5  n 0 0 1 }

shader { name tide  type janino
<code>
import org.sunflow.SunflowAPI;
import org.sunflow.core.*;
import org.sunflow.core.shader.*;
import org.sunflow.image.Color;
import org.sunflow.math.*;

// The built-in shiny shader, with a colour that follows the height.
Shader shiny = new ShinyDiffuseShader() {
    public Color getDiffuse(ShadingState state) {
        BoundingBox box = state.getInstance().getBounds();
        float height = (state.getPoint().z - box.getMinimum().z) / box.getExtents().z;
        return Color.blend(new Color(0.01f, 0.1f, 0.4f), new Color(0.9f, 0.5f, 0.1f), MathUtils.smoothStep(0.2f, 0.8f, height));
    }
};

public boolean update(ParameterList pl, SunflowAPI api) { return shiny.update(pl, api); }
public Color getRadiance(ShadingState state) { return shiny.getRadiance(state); }
public void scatterPhoton(ShadingState state, Color power) { shiny.scatterPhoton(state, power); }
</code>
}

object { shader tide  type janino-tesselatable
<code>
import org.sunflow.SunflowAPI;
import org.sunflow.core.*;
import org.sunflow.core.ParameterList.InterpolationType;
import org.sunflow.core.primitive.TriangleMesh;
import org.sunflow.math.*;

static final int N = 300;

public boolean update(ParameterList pl, SunflowAPI api) { return true; }
public BoundingBox getWorldBounds(Matrix4 toWorld) { return null; }

public PrimitiveList tesselate() {
    float[] points = new float[3 * (N + 1) * (N + 1)];
    int[] triangles = new int[6 * N * N];
    for (int row = 0, p = 0, t = 0; row <= N; row++) {
        for (int column = 0; column <= N; column++) {
            float x = 4f * column / N - 2, y = 4f * row / N - 2;
            double r = Math.sqrt(x * x + y * y);
            points[p++] = x;
            points[p++] = y;
            points[p++] = (float) (0.6 * Math.cos(8 * r) / (1 + 2 * r * r + r));
            if (row == N || column == N)
                continue;
            int corner = row * (N + 1) + column;
            int[] steps = { 0, 1, N + 2, 0, N + 2, N + 1 };
            for (int i = 0; i < steps.length; i++)
                triangles[t++] = corner + steps[i];
        }
    }
    ParameterList list = new ParameterList();
    list.addPoints("points", InterpolationType.VERTEX, points);
    list.addIntegerArray("triangles", triangles);
    TriangleMesh mesh = new TriangleMesh();
    mesh.update(list, null);
    return mesh;
}
</code>
}
