package org.krabc.models.pedestrian;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.krabc.InputException;
import org.krabc.io.table.Table;

/** Reads a table of stations and places, and finds their links on a map. */
final class PlacesReader {
    private final Path file;
    private final Table table;
    private final StreetMap map;

    private PlacesReader(Path file, StreetMap map) {
        this.file = file;
        this.map = map;
        table = Table.read(file);
    }

    static District read(Path file, StreetMap map) {
        return new PlacesReader(file, map).district();
    }

    private District district() {
        List<String> kinds = table.text(table.column("kind"));
        double[] indices = table.column("index").numbers();
        List<String> tags = optionalText("tag");
        List<String> linkIds = optionalText("link_ids");
        Map<Integer, Location> stations = new HashMap<>();
        Map<Integer, Location> places = new HashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            String kind = kinds.get(row).strip().toLowerCase(Locale.ROOT);
            if (!kind.equals("station") && !kind.equals("place")) {
                throw fault(row, "the kind is '" + kinds.get(row) + "'; write station or place");
            }
            int index = (int) indices[row];
            if (index < 0 || index != indices[row]) {
                throw fault(row, "the index is " + indices[row] + "; write a whole number from 0");
            }
            String tag = StreetMap.tag(tags.get(row));
            Location location = new Location(
                    kind + " " + index + (tag.isEmpty() ? "" : " (" + tag + ")"), links(row, tag, linkIds.get(row)));
            if ((kind.equals("station") ? stations : places).putIfAbsent(index, location) != null) {
                throw fault(row, kind + " " + index + " is listed twice; remove or renumber one");
            }
        }
        return new District(file + " on " + map.file(), map.streets(), stations, places);
    }

    private List<Link> links(int row, String tag, String ids) {
        List<Link> tagged = map.linksByTag().getOrDefault(tag, List.of());
        if (!tag.isEmpty() && tagged.isEmpty()) {
            throw fault(row, "no link of " + map.file() + " has the tag '" + tag + "'; use one of the map's tags");
        }
        if (!ids.isBlank()) {
            return Arrays.stream(ids.strip().split("\\s+"))
                    .distinct()
                    .map(id -> link(row, id))
                    .toList();
        }
        if (tag.isEmpty()) {
            throw fault(row, "this row names no link; fill in a column tag or link_ids");
        }
        return tagged;
    }

    private Link link(int row, String id) {
        Link link = map.linksById().get(id);
        if (link == null) {
            throw fault(row, map.file() + " has no link '" + id + "'; list the map's link ids, with spaces between");
        }
        return link;
    }

    private List<String> optionalText(String column) {
        return table.find(column).map(table::text).orElseGet(() -> Collections.nCopies(table.rows(), ""));
    }

    private InputException fault(int row, String problem) {
        return new InputException(file + ", line " + table.line(row) + ": " + problem);
    }
}
