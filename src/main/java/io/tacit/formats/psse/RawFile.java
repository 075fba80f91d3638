package io.tacit.formats.psse;

import io.tacit.formats.draft.GridDraft;
import io.tacit.formats.input.ImportLimits;
import io.tacit.formats.input.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A RAW file as it is written: a header, and then sections of records that each end with a 0. */
final class RawFile {
    private static final int OLDEST_VERSION = 30;
    private static final int NEWEST_VERSION = 35;
    private static final int TITLE_LINES = 2;

    /** Nothing but a comment follows the 0, since a transformer's second line may also begin with one. */
    private static final Pattern SECTION_END = Pattern.compile("(?is)\\s*+0(\\s*+,?\\s*+(/.*)?|\\s++end\\b.*)");

    private static final Pattern FILE_END = Pattern.compile("(?s)\\s*+[Qq]\\s*+(/.*)?");
    private static final Pattern VERSION_IN_COMMENT = Pattern.compile("(?i)(?:PSS.{0,6}E[- ]?|RAW)(\\d\\d)(?!\\d)");
    private static final Pattern END_LABEL = Pattern.compile("(?i)end of (load|fixed|generator|branch)");

    /** A line, which is split into fields only if it is used. */
    private record Line(int number, String text) {}

    /** The lines of a section, and the one that ends it. */
    private record Block(List<Line> lines, Line end) {
        boolean isLabelled(String words) {
            return end.text().toLowerCase(Locale.ROOT).contains(words);
        }
    }

    final Place place;
    final int version;
    final double baseMva;
    private final Map<RawSection, List<Line>> sections = new EnumMap<>(RawSection.class);

    RawFile(String text, Place place) {
        this.place = place;
        List<Line> lines = lines(text);
        if (lines.size() <= 1 + TITLE_LINES) {
            throw place.fatal("the RAW file is cut short before its buses");
        }
        RawRecord header = record(lines.get(0));
        if (header.whole(0, "IC", 0) != 0) {
            throw header.place.fatal("IC is not 0, so this file only changes another case; save the whole case as RAW");
        }
        baseMva = header.number(1, "SBASE", GridDraft.USUAL_BASE_MVA);
        List<Line> data = lines.subList(1 + TITLE_LINES, lines.size());
        version = version(header, data.get(0));
        assign(data);
    }

    /** Without the headings that versions from 34 write as comments, and the blank lines before the header. */
    private List<Line> lines(String text) {
        List<Line> lines = new ArrayList<>();
        Iterator<String> all = text.lines().iterator();
        for (int number = 1; all.hasNext(); number++) {
            String line = all.next().replace('\u00a0', ' ');
            if (number > ImportLimits.ROWS) {
                throw place.fatal("a RAW file may hold at most " + ImportLimits.ROWS + " lines");
            }
            if (!line.stripLeading().startsWith("@!") && !(lines.isEmpty() && line.isBlank())) {
                lines.add(new Line(number, line));
            }
        }
        return lines;
    }

    /** The header has had a field for the version since 31. */
    private int version(RawRecord header, Line firstBus) {
        Matcher comment = VERSION_IN_COMMENT.matcher(header.comment);
        int stated = header.whole(2, "REV", 0);
        stated = stated == 0 && comment.find() ? Integer.parseInt(comment.group(1)) : stated;
        if (stated == 0 && record(firstBus).isQuoted(1)) {
            header.place.warn("the file states no version, and was read as version " + OLDEST_VERSION);
            return OLDEST_VERSION;
        }
        if (stated < OLDEST_VERSION || stated > NEWEST_VERSION) {
            throw header.place.fatal("Tacit reads versions " + OLDEST_VERSION + " to " + NEWEST_VERSION
                    + " of PSS/E's RAW format, and this is " + (stated == 0 ? "an older one" : "version " + stated)
                    + "; save it again as one of those");
        }
        return stated;
    }

    private void assign(List<Line> data) {
        Deque<RawSection> expected = new ArrayDeque<>(RawSection.of(version));
        List<Line> lines = new ArrayList<>();
        for (Line line : data) {
            boolean last = FILE_END.matcher(line.text()).matches();
            if (!last && !SECTION_END.matcher(line.text()).matches()) {
                lines.add(line);
                continue;
            }
            Block block = new Block(lines, line);
            if (isLeftOut(expected.element(), block)) {
                expected.remove();
            }
            requireLabelFits(expected.element(), line);
            sections.put(expected.remove(), lines);
            if (last || expected.isEmpty()) {
                return;
            }
            lines = new ArrayList<>();
        }
        if (!sections.containsKey(RawSection.TRANSFORMER) || lines.stream().anyMatch(RawFile::holdsData)) {
            throw place.line(data.get(data.size() - 1).number())
                    .fatal("the file is cut short: its " + expected.element().words() + " data never end with a 0");
        }
    }

    /** Other programs write versions 34 and 35 without the two sections that those added. */
    private boolean isLeftOut(RawSection section, Block block) {
        if (section != RawSection.SYSTEM_WIDE && section != RawSection.SWITCHING_DEVICE) {
            return false;
        }
        Optional<RawRecord> first =
                block.lines().stream().filter(RawFile::holdsData).findFirst().map(this::record);
        if (section == RawSection.SYSTEM_WIDE) {
            return first.filter(record -> record.isNumber(0)).isPresent();
        }
        // A switching device has its circuit and reactance where a transformer has its third bus and circuit.
        return block.isLabelled("end of transformer")
                || (!block.isLabelled("switching")
                        && first.filter(record ->
                                        record.isNumber(2) && !record.text(3).contains("."))
                                .isPresent());
    }

    /** A wrong version in the header would otherwise have one section read as another. */
    private void requireLabelFits(RawSection section, Line end) {
        Matcher label = END_LABEL.matcher(end.text());
        if (label.find() && !section.words().startsWith(label.group(1).toLowerCase(Locale.ROOT))) {
            throw place.line(end.number())
                    .fatal("version " + version + " has its " + section.words() + " data here, but this line says '"
                            + label.group() + "'; is the version in the first line right?");
        }
    }

    private static boolean holdsData(Line line) {
        return !line.text().isBlank() && !line.text().stripLeading().startsWith("/");
    }

    private RawRecord record(Line line) {
        return new RawRecord(line.text(), place.line(line.number()));
    }

    Stream<RawRecord> records(RawSection section) {
        return sections.getOrDefault(section, List.of()).stream()
                .filter(RawFile::holdsData)
                .map(this::record);
    }

    /** For elements of several lines, whose first tells how many. A blank line within one takes every default. */
    List<List<RawRecord>> groups(RawSection section, ToIntFunction<RawRecord> length) {
        List<Line> lines = sections.getOrDefault(section, List.of());
        List<List<RawRecord>> groups = new ArrayList<>();
        int start = 0;
        while (start < lines.size()) {
            if (!holdsData(lines.get(start))) {
                start++;
                continue;
            }
            RawRecord first = record(lines.get(start));
            int count = length.applyAsInt(first);
            if (start + count > lines.size()) {
                throw first.place.fatal("this " + section.words() + " record needs " + count + " lines, but has only "
                        + (lines.size() - start));
            }
            groups.add(lines.subList(start, start + count).stream()
                    .map(this::record)
                    .toList());
            start += count;
        }
        return groups;
    }
}
