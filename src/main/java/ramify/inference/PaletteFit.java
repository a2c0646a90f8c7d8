package ramify.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.state.Shape;
import ramify.view.Projector;
import ramify.vision.Palette;
import ramify.vision.ViewEvidence;

/** Learns the plant's colours from under its stems and midribs, in a few views. */
public final class PaletteFit {
  private static final int VIEWS = 8;
  private static final int NODES = 500;

  private PaletteFit() {}

  /**
   * A point gives only the views that agree on its colour, for in the others something hides it.
   */
  public static Palette of(Snapshot posterior) {
    Shape shape = posterior.shape();
    List<Snapshot.Posed> some = Numbers.spread(posterior.views(), VIEWS);
    List<Projector> projectors = some.stream().map(view -> new Projector(view.working())).toList();
    IntStream.Builder own = IntStream.builder();
    int stems = shape.skeleton().stemNodes();
    for (int node = 0; node < shape.size(); node += 1 + shape.size() / NODES) {
      List<Integer> shades = new ArrayList<>();
      for (int i = 0; i < some.size(); i++) {
        Projector at = projectors.get(i);
        ViewEvidence evidence = some.get(i).view().evidence();
        if (at.project(shape.at(node, some.get(i).sway()))
            && (node < stems
                ? evidence.nearRidge(at.u(), at.v())
                : evidence.mayHide(at.u(), at.v()))) {
          shades.add(evidence.shade(at.u(), at.v()));
        }
      }
      if (2 * shades.size() >= some.size()) {
        Shade.alike(shades).forEach(own::add);
      }
    }
    return new Palette(
        some.stream().map(view -> view.view().evidence().colours()).toList(),
        own.build().toArray());
  }
}
