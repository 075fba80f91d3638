package io.tacit.console;

import io.tacit.console.StressLayout.Point;
import io.tacit.grid.Bus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Places nodes at their coordinates, north up. One that has none goes beside the nearest that has. */
final class MapLayout {
    /** Radians. Successive turns by the golden angle never line up. */
    private static final double TURN = 2.399963;

    /** Of the map's extent: how far aside a node goes when its place is taken. */
    private static final double ASIDE = 0.025;

    private MapLayout() {}

    /** At least one node has a location. */
    static List<Point> of(List<Optional<Bus.Location>> locations, HopGraph graph) {
        List<Bus.Location> known = locations.stream().flatMap(Optional::stream).toList();
        Bus.Location origin = known.get(0);
        double extent = known.stream()
                .map(place -> project(place, origin))
                .mapToDouble(point -> Math.hypot(point.x(), point.y()))
                .max()
                .orElse(1);
        Map<Bus.Location, Integer> taken = new HashMap<>();
        known.forEach(place -> taken.put(place, 0));
        Set<Bus.Location> drawn = new HashSet<>();
        List<Point> points = new ArrayList<>();
        for (int node = 0; node < locations.size(); node++) {
            Bus.Location place = graph.nearest(node, graph.size()).stream()
                    .flatMap(near -> locations.get(near).stream())
                    .findFirst()
                    .orElse(origin);
            int turns = locations.get(node).isPresent() && drawn.add(place) ? 0 : taken.merge(place, 1, Integer::sum);
            double aside = ASIDE * extent * Math.sqrt(turns);
            Point centre = project(place, origin);
            points.add(new Point(
                    centre.x() + aside * Math.cos(TURN * turns), centre.y() + aside * Math.sin(TURN * turns)));
        }
        return points;
    }

    /** Equirectangular, and unbroken across the date line. */
    private static Point project(Bus.Location place, Bus.Location origin) {
        double east = Math.IEEEremainder(place.longitude() - origin.longitude(), 360);
        return new Point(east * Math.cos(Math.toRadians(origin.latitude())), origin.latitude() - place.latitude());
    }
}
