import java.util.*;

int count = 1;
int doubled = count * 2 + count();
static List order = new ArrayList();
static { order.add("static"); }
{ order.add("instance" + doubled); }

int count() { return ++count; }

interface Solid {
    int FACES = 6;
    float volume();
    String name();
}

static abstract class Named implements Solid, Comparable<Named> {
    String prefix = "a ";
    public String toString() { return prefix + name() + volume(); }
    public int compareTo(Named other) { return Float.compare(volume(), other.volume()); }
    Named copy() { return this; }
}

static class Cube extends Named {
    final float side;
    Cube() { this(1); }
    Cube(float side) { this.side = side; }
    public float volume() { return side * side * side; }
    public String name() { return "cube" + FACES; }
    Cube copy() { return new Cube(side); }
    public boolean equals(Object other) { return other instanceof Cube && ((Cube) other).side == side; }
    public int hashCode() { return (int) side; }
}

class Counter {
    int count = 100;
    int both() { return count + count(); }
    String take(int x) { return "int"; }
    class Deeper {
        String all() { return Counter.this.count + " " + doubled + " " + both(); }
    }
    Deeper deeper() { return new Deeper(); }
}

class Louder extends Counter {
    int both() { return super.both() * 10 + doubled; }
    String take(double x) { return "double"; }
}

static class Pair<A, B> {
    A first;
    B second;
    Pair(A first, B second) { this.first = first; this.second = second; }
    B getSecond() { return second; }
}

static <T> T last(T... items) { return items[items.length - 1]; }

Runnable counting(final String label, final int[] cell) {
    class Step {
        void take() { cell[0] += count; }
    }
    return new Runnable() {
        int runs;
        public void run() {
            new Step().take();
            new Runnable() {
                public void run() { System.out.println(label + ++runs + " " + cell[0]); }
            }.run();
        }
    };
}

public void build() {
    System.out.println(order);
    final float extra = 0.5f;
    List<Named> solids = new ArrayList<Named>();
    solids.add(new Cube(2));
    solids.add(new Cube());
    solids.add(new Cube(1.5f) {
        { prefix = "the "; }
        public float volume() { return super.volume() + extra; }
    });
    Collections.sort(solids);
    System.out.println(solids);
    Collections.sort(solids, new Comparator<Named>() {
        public int compare(Named a, Named b) { return b.compareTo(a); }
    });
    Solid largest = solids.get(0).copy();
    System.out.println(largest.volume() + " " + (largest == solids.get(0)) + " " + solids.contains(new Cube(2)) + " " + largest.toString());
    System.out.println(new Counter().deeper().all() + " / " + new Louder().deeper().all() + new Louder().take(1));

    Pair<String, Float> pair = new Pair<String, Float>("pi", 3.5f);
    pair.second += 1;
    String end = last("x", "y");
    System.out.println(pair.first.length() + pair.getSecond() + end);

    Runnable twice = counting("run", new int[1]);
    twice.run();
    twice.run();
}
