package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.plain;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

/** Cells that only some programs write, in workbooks put together from their XML. */
class WorkbookCellsTest {
    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static InputFile workbook(String settings, String... rows) {
        StringBuilder data = new StringBuilder();
        for (int row = 1; row <= rows.length; row++) {
            data.append("<row r=\"" + row + "\">" + rows[row - 1].replace("#", String.valueOf(row)) + "</row>");
        }
        return zip(
                "book.xlsx",
                file(
                        "[Content_Types].xml",
                        "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml\"/></Types>"),
                file(
                        "xl/workbook.xml",
                        "<workbook xmlns:r=\"" + OFFICE
                                + "\"><sheets><sheet name=\"S\" sheetId=\"1\" r:id=\"a\"/></sheets>" + settings
                                + "</workbook>"),
                file(
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id=\"a\" Target=\"worksheets/sheet1.xml\"/></Relationships>"),
                file("xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + data + "</sheetData></worksheet>"));
    }

    private static String text(char column, String text) {
        return "<c r=\"" + column + "#\" t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
    }

    @Test
    void aZeroIsNoValueWhereTheWorkbookWasNeverCalculated() {
        String[] rows = {
            text('A', "generator") + text('B', "cost_per_mwh"), text('A', "G1") + "<c r=\"B#\"><f>C2*4</f><v>0</v></c>"
        };
        assertThat(refusal(plain(""), workbook("<calcPr fullCalcOnLoad=\"1\"/>", rows)))
                .contains("book.xlsx[S]:2", "=C2*4 (a formula saved without its value)", "save it again");
        assertThat(read(plain(""), workbook("", rows))
                        .grid()
                        .generators()
                        .get(0)
                        .cost()
                        .at(1))
                .isEqualTo(120.01);
    }

    @Test
    void readsIsoDateCells() {
        InputFile book = workbook(
                "",
                text('A', "time") + text('B', "load"),
                "<c r=\"A#\" t=\"d\"><v>2026-07-14T06:30:00</v></c><c r=\"B#\"><v>400</v></c>");
        assertThat(read(plain(""), book).profile().starts()).containsExactly(Instant.parse("2026-07-14T06:30:00Z"));
    }

    @Test
    void readsClockTimesKeptAsFractionsOfADay() {
        InputFile book = workbook(
                "",
                text('A', "date") + text('B', "time") + text('C', "load"),
                "<c r=\"A#\"><v>46217</v></c><c r=\"B#\"><v>0</v></c><c r=\"C#\"><v>400</v></c>",
                "<c r=\"A#\"><v>46217</v></c><c r=\"B#\"><v>1.0416666666666666E-2</v></c><c r=\"C#\"><v>400</v></c>");
        assertThat(read(plain(""), book).profile().starts())
                .containsExactly(Instant.parse("2026-07-14T00:00:00Z"), Instant.parse("2026-07-14T00:15:00Z"));
    }
}
