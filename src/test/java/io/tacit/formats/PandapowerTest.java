package io.tacit.formats;

import static io.tacit.formats.Fixtures.file;
import static io.tacit.formats.Fixtures.read;
import static io.tacit.formats.Fixtures.refusal;
import static io.tacit.formats.Fixtures.text;
import static io.tacit.formats.Fixtures.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.tacit.grid.Branch;
import io.tacit.grid.Bus;
import io.tacit.grid.Curve;
import io.tacit.grid.DcLine;
import io.tacit.grid.Generator;
import io.tacit.grid.Grid;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PandapowerTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Each table is its name, its columns and its rows, apart by bars. Buses 0 and 1 are of 100 kV, 2 of 20 and 3 of 10. */
    private static final List<String> TABLES = List.of(
            "bus | 'name','vn_kv','zone','in_service' | ['North',100,1.0,true],[null,100,2.0,true],[null,20,null,true],[null,10,null,true]",
            "ext_grid | 'bus','max_p_mw' | [0,NaN]",
            "gen | 'bus','p_mw','min_p_mw','max_p_mw','controllable' | [1,5,0,80,null],[1,7,0,80,false]",
            "sgen | 'bus','p_mw','scaling' | [2,4,0.5]",
            "load | 'bus','p_mw','scaling','in_service','controllable','min_p_mw','max_p_mw' | [2,30,0.5,true,false,null,null],[2,99,1,false,false,null,null],[1,0,1,true,true,2,9]",
            "line | 'from_bus','to_bus','length_km','r_ohm_per_km','x_ohm_per_km','max_i_ka','df','parallel','max_loading_percent' | [0,1,50,0.1,0.4,0.5,0.8,2,50]",
            "trafo | 'hv_bus','lv_bus','sn_mva','vn_hv_kv','vn_lv_kv','vk_percent','vkr_percent' | [1,2,50,100,20,5,3]",
            "trafo3w | 'hv_bus','mv_bus','lv_bus','sn_hv_mva','sn_mv_mva','sn_lv_mva','vn_hv_kv','vn_mv_kv','vn_lv_kv','vk_hv_percent','vk_mv_percent','vk_lv_percent','max_loading_percent','tap_side','tap_neutral','tap_pos','tap_step_percent' | [0,2,3,100,50,25,100,20,10,10,2.5,4,100,'hv',0,2,1]",
            "poly_cost | 'element','et','cp0_eur','cp1_eur_per_mw','cp2_eur_per_mw2' | [0,'ext_grid',1,40,0.1],[2,'load',0,-60,0]",
            "pwl_cost | 'power_type','element','et','points' | ['p',0,'gen',[[10,50,20],[50,80,30]]],['q',0,'gen',[[0,1,1]]]");

    /** A table that is given takes the place of the one of its name. */
    static InputFile net(String... changed) {
        Map<String, String> frames = new LinkedHashMap<>();
        for (String table : Stream.concat(TABLES.stream(), Stream.of(changed)).toList()) {
            String[] parts = table.split(" \\| ", -1);
            int rows = parts[2].replaceAll("\\[\\[.*?]]", "").split("],\\[", -1).length;
            String frame = "{'columns':[" + parts[1] + "],'index':"
                    + IntStream.range(0, rows).boxed().toList() + ",'data':[" + parts[2] + "]}";
            frames.put(
                    parts[0],
                    "\"" + parts[0] + "\": {\"_class\": \"DataFrame\", \"_object\": \"" + frame.replace("'", "\\\"")
                            + "\"}");
        }
        return file(
                "net.json",
                "{\"_class\": \"pandapowerNet\", \"_object\": {\"version\": \"2.14.0\",\n"
                        + String.join(",\n", frames.values()) + "}}");
    }

    private static Branch branch(String id, String... changed) {
        return read(net(changed)).grid().branches().stream()
                .filter(branch -> branch.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void readsUnitsWithTheirLimitsAndCosts() {
        Curve points = new Curve.Piecewise(
                List.of(new Curve.Point(10, 200), new Curve.Point(50, 1000), new Curve.Point(80, 1900)));
        assertThat(read(net()).grid().generators())
                .extracting(Generator::id, Generator::minMw, Generator::maxMw, Generator::cost)
                .containsExactly(
                        tuple("ext_grid:0", -NONE, NONE, new Curve.Quadratic(1, 40, 0.1)),
                        tuple("gen:0", 0.0, 80.0, points),
                        tuple("gen:1", 7.0, 7.0, Curve.ZERO),
                        tuple("sgen:0", 2.0, 2.0, Curve.ZERO),
                        tuple("load:2", -9.0, -2.0, new Curve.Quadratic(0, 60, 0)));
    }

    @Test
    void sumsEveryKindOfDemand() {
        Grid grid = read(net(
                        "motor | 'bus','pn_mech_mw','loading_percent','efficiency_percent' | [2,4,40,80]",
                        "ward | 'bus','ps_mw','pz_mw' | [2,1,0.5]",
                        "shunt | 'bus','p_mw','vn_kv','step' | [2,0.25,10,3]"))
                .grid();
        assertThat(grid.buses().get(0)).isEqualTo(new Bus("0", "North", "1", 0, 0, true, true, null));
        assertThat(grid.buses().get(2)).isEqualTo(new Bus("2", null, "1", 15 + 2 + 1, 0.5 + 3, true, false, null));
    }

    @Test
    void convertsBranchesToTheSystemBase() {
        Imported imported = read(net());
        List<Branch> branches = imported.grid().branches();
        assertThat(branches)
                .extracting(Branch::id)
                .containsExactly("line:0", "trafo:0", "trafo3w:0:hv", "trafo3w:0:mv", "trafo3w:0:lv");
        assertThat(branches.stream().mapToDouble(Branch::reactancePu).toArray())
                .containsExactly(new double[] {0.1, 0.08, 0.13, 0.07, 0.03}, within(1e-12));
        assertThat(branches.stream().mapToDouble(Branch::resistancePu).toArray())
                .containsExactly(new double[] {0.025, 0.06, 0, 0, 0}, within(1e-12));
        assertThat(branches.get(0).ratingMw()).isCloseTo(40 * Math.sqrt(3), within(1e-9));
        assertThat(branches.subList(1, 5))
                .extracting(Branch::ratingMw, Branch::tapRatio)
                .containsExactly(tuple(NONE, 1.0), tuple(100.0, 1.02), tuple(50.0, 1.0), tuple(25.0, 1.0));
        assertThat(warnings(imported)).contains("no max_loading_percent has no limit: trafo:0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'hv',2.5,null,'Ratio'      | 1.05         | 0.1     | 150
            'lv',2.5,null,'Ratio'      | 0.9523809524 | 0.11025 | 150
            'lv',null,3,'Ideal'        | 1            | 0.1     | 144
            'hv',37.5,90,'Symmetrical' | 1.25         | 0.1     | 186.8698976458
            'hv',2.5,null,null         | 1            | 0.1     | 150
            """)
    void appliesTaps(String changer, double tap, double x, double shift) {
        Branch trafo = branch(
                "trafo:0",
                "trafo | 'hv_bus','lv_bus','sn_mva','vn_hv_kv','vn_lv_kv','vk_percent','shift_degree','tap_neutral','tap_pos','tap_side','tap_step_percent','tap_step_degree','tap_changer_type' | [1,2,50,100,20,5,150,1,3,"
                        + changer + "]");
        assertThat(new double[] {trafo.tapRatio(), trafo.reactancePu(), trafo.shiftDegrees()})
                .containsExactly(new double[] {tap, x, shift}, within(1e-9));
    }

    @Test
    void obeysSwitches() {
        Imported imported = read(
                net(
                        "switch | 'bus','element','et','closed' | [1,0,'l',false],[1,0,'t',true],[3,0,'t3',false],[0,1,'b',true],[0,1,'b',false]"));
        assertThat(imported.grid().branches())
                .filteredOn(branch -> !branch.inService())
                .extracting(Branch::id)
                .containsExactly("line:0", "trafo3w:0:lv", "switch:4");
        assertThat(imported.grid().buses())
                .filteredOn(bus -> !bus.inService())
                .extracting(Bus::id)
                .containsExactly("3");
        assertThat(warnings(imported)).contains("are out of service: 3", "per unit: switch:3");
    }

    @Test
    void readsDcLines() {
        Grid grid = read(net(
                        "dcline | 'from_bus','to_bus','p_mw','max_p_mw','loss_percent','loss_mw' | [0,1,10,40,2,0.5]",
                        "poly_cost | 'element','et','cp1_eur_per_mw' | [0,'dcline',3]"))
                .grid();
        assertThat(grid.dcLines()).containsExactly(new DcLine("dcline:0", null, "0", "1", true, 0, 40, 0.02, 0.5, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            tcsc | 'in_service' | [true] => net.json: tcsc:0: Tacit cannot model a tcsc
            sgen | 'bus','p_mw' | [9,1] => sgen:0: bus must be the index of a bus, but is 9
            sgen | 'bus','p_mw' | [1,'a'] => sgen:0: p_mw must be a number
            sgen | 'bus','p_mw' | [1] => sgen:0: expected a row of 2 values
            poly_cost | 'element','et' | [0,'gen'] => gen:0 already has a cost
            pwl_cost | 'element','et','points' | [0,'gen',[[0,5,1],[6,9,2]]] => each starting where the last ends
            trafo | 'hv_bus','lv_bus','sn_mva','vn_hv_kv','vn_lv_kv','tap_dependency_table' | [1,2,50,100,20,true] => tap_dependency_table
            """)
    void refusesByName(String table, String message) {
        assertThat(refusal(net(table))).contains(message);
    }

    @Test
    void refusesTheUnitsOfVersionOne() {
        assertThat(refusal(file("old.json", text(net()).replace("2.14.0", "1.6.1"))))
                .contains("before pandapower 2");
    }
}
