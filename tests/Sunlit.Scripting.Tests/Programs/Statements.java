import java.util.*;
import static java.lang.Math.*;

StringBuffer log = new StringBuffer();

String name(int n) {
    String out = "";
    switch (n) {
    case 0:
        int shared = 5;
        out += "zero";
    case 1:
        shared = 6;
        out += "one" + shared;
        break;
    default:
        out += "other";
    case 'a':
        return out + "!";
    }
    return out;
}

int endless(int n) { return endless(n + 1) + 1; }

int guarded(int n) {
    try {
        if (n == 0) return 10 / n;
        if (n == 1) return (new int[2])[2];
        if (n == 2) return ((String) null).length();
        if (n == 3) return ((String) (Object) log).length();
        if (n == 4) return Integer.parseInt("4x");
        if (n == 5) throw new Trouble("five");
        if (n == 6) return endless(0);
        return n;
    } catch (ArithmeticException e) {
        log.append(e.getMessage());
    } catch (IndexOutOfBoundsException e) {
        log.append("index");
    } catch (NullPointerException e) {
        log.append("null");
    } catch (ClassCastException e) {
        log.append("cast");
    } catch (Trouble e) {
        log.append(e.getMessage());
    } catch (Exception e) {
        log.append(e);
    } catch (StackOverflowError e) {
        log.append("deep");
    } finally {
        log.append(';');
    }
    return -1;
}

static class Trouble extends Exception {
    Trouble(String why) { super("trouble " + why); }
}

public void build() {
    System.out.println(name(0) + name(1) + name(2) + name(97));
    outer:
    for (int i = 0, k = 9; i < 4; i++, k--) {
        int j = 0;
        do {
            if (j == 1) continue;
            if (j == 3) continue outer;
            if (i == 2) break outer;
            switch (j) { case 2: continue; }
            System.out.print(i + "" + j + k + " ");
        } while (++j < 5);
    }
    block: {
        if (log != null) break block;
        System.out.println("not reached");
    }
    for (int i = 0; i < 2; i++) { int twice = i * 2; System.out.print(twice); }
    int i = 3, twice[] = { 1, 2, }, grid[][] = new int[2][3];
    while (true) if (--i < 0) break; else grid[i % 2][i] = i + twice.length;
    for (int[] row : grid) for (float cell : row) System.out.print(" " + cell);
    System.out.println();
    for (i = 0; i < 8; i++) log.append(guarded(i));
    System.out.println(log);

    int[] copy = (int[]) twice.clone(), same = twice;
    String a = "ab", b = new String("ab"), c = "a" + "b";
    System.out.println((copy == twice) + " " + (same == twice) + " " + copy.equals(twice) + " " + (a == b) + " " + (a == c) + " " + a.equals(b));
    Integer small = 100, other = 100, big = 1000, bigger = 1000;
    System.out.println((small == other) + " " + (big == bigger) + " " + big.equals(bigger) + " " + (big++ + big) + " " + (i < small));
    int string = 1, object = 2, base = 3, in = 4, $ref = 5, größe = 6;
    synchronized (this) { System.out.println((string) - object + base * in + $ref + größe + " " + abs(-PI) + "\t\"\u0041\\"); }
    System.out.println(Arrays.asList("a,b,,c,,".split(",")) + " Hello ".trim().substring(1, 3).toUpperCase() + "a.b".replaceAll("\\.", "_"));
    System.out.println("shot".hashCode() + " " + "a".compareTo("c") + " " + "shot.sc".lastIndexOf('.') + new StringBuilder("abc").reverse());

    Map<String, List<Integer>> table = new HashMap<String, List<Integer>>();
    for (String word : "the quick brown fox jumps over the lazy dog and runs far away from here now".split(" ")) {
        if (!table.containsKey(word)) table.put(word, new ArrayList<Integer>());
        table.get(word).add(word.length());
    }
    int sum = 0;
    for (Map.Entry<String, List<Integer>> entry : table.entrySet()) sum += entry.getValue().get(0) * entry.getKey().length();
    System.out.println(sum + " " + table + new TreeSet(table.keySet()));
    Vector items = new Vector();
    for (i = 0; i < 8; i++) items.addElement(new Integer(i));
    for (Iterator each = items.iterator(); each.hasNext();) if (((Integer) each.next()).intValue() % 3 == 0) each.remove();
    items.remove(0);
    items.remove(Integer.valueOf(7));
    items.add(1, "x");
    Collections.shuffle(items, new Random(3));
    System.out.println(items);
}
