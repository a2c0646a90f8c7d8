package ramify.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one-to-one matching of rows to columns with the greatest total gain, on a sparse graph, by
 * shortest augmenting paths.
 */
public final class Assignment {
  /** A possible pair, with a gain above 0. */
  public record Edge(int column, double gain) {}

  private record Reached(int column, double distance) {}

  private final List<List<Edge>> edges;
  private final int columns;
  private final int[] columnOf;
  private final int[] rowOf;
  private final double[] price;
  private final double[] profit;

  private Assignment(List<List<Edge>> edges, int columns) {
    this.edges = edges;
    this.columns = columns;
    columnOf = new int[edges.size()];
    profit = new double[edges.size()];
    // Each row has a column of its own that stands for no partner.
    rowOf = new int[columns + edges.size()];
    price = new double[rowOf.length];
    Arrays.fill(rowOf, -1);
  }

  /** The column of each row, or -1. */
  public static int[] solve(List<List<Edge>> edges, int columns) {
    Assignment problem = new Assignment(edges, columns);
    IntStream.range(0, edges.size()).forEach(problem::augment);
    return Arrays.stream(problem.columnOf).map(column -> column < columns ? column : -1).toArray();
  }

  private void augment(int start) {
    Map<Integer, Double> settled = new HashMap<>();
    Map<Integer, Double> best = new HashMap<>();
    Map<Integer, Integer> from = new HashMap<>();
    PriorityQueue<Reached> open =
        new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
    Reached reached = new Reached(-1, 0);
    for (int row = start; row >= 0; row = rowOf[reached.column()]) {
      for (Edge edge :
          Stream.concat(edges.get(row).stream(), Stream.of(new Edge(columns + row, 0))).toList()) {
        double distance = reached.distance() + profit[row] + price[edge.column()] - edge.gain();
        if (!settled.containsKey(edge.column())
            && distance < best.getOrDefault(edge.column(), Double.MAX_VALUE)) {
          best.put(edge.column(), distance);
          from.put(edge.column(), row);
          open.add(new Reached(edge.column(), distance));
        }
      }
      do {
        reached = open.remove();
      } while (settled.putIfAbsent(reached.column(), reached.distance()) != null);
    }
    double total = reached.distance();
    profit[start] -= total;
    settled.forEach(
        (column, distance) -> {
          price[column] += total - distance;
          if (rowOf[column] >= 0) {
            profit[rowOf[column]] -= total - distance;
          }
        });
    for (int column = reached.column(), row = -1; row != start; ) {
      row = Objects.requireNonNull(from.get(column));
      int freed = columnOf[row];
      rowOf[column] = row;
      columnOf[row] = column;
      column = freed;
    }
  }
}
