package io.tacit.formats.heading;

import static io.tacit.formats.heading.Quantity.DEGREES;
import static io.tacit.formats.heading.Quantity.ENERGY;
import static io.tacit.formats.heading.Quantity.FUEL_PRICE;
import static io.tacit.formats.heading.Quantity.HEAT_RATE;
import static io.tacit.formats.heading.Quantity.HOURS;
import static io.tacit.formats.heading.Quantity.MONEY;
import static io.tacit.formats.heading.Quantity.MONEY_PER_HOUR;
import static io.tacit.formats.heading.Quantity.MONEY_PER_MW2H;
import static io.tacit.formats.heading.Quantity.MONEY_PER_MWH;
import static io.tacit.formats.heading.Quantity.POWER;
import static io.tacit.formats.heading.Quantity.POWER_OR_SHARE;
import static io.tacit.formats.heading.Quantity.RAMP;
import static io.tacit.formats.heading.Quantity.SHARE;
import static io.tacit.formats.heading.Quantity.SHARE_PER_HOUR;

/** The words that people use for the columns of each kind of table. */
final class Vocabularies {
    private static final String BUS =
            "bus_i bus_no bus_number bus_num gen_bus node node_id bus_name connected_bus at_bus";
    private static final String STATUS = "status gen_status br_status active online in_operation enabled";
    private static final String FROM =
            "bus0 f_bus bus_from from_node node_from from_bus_id from_bus_number from_bus_no source_bus start_bus sending_bus";
    private static final String TO =
            "t_bus bus_to to_node node_to to_bus_id to_bus_number to_bus_no target_bus end_bus receiving_bus bus1";
    private static final String LETTERS = "a! b! c! alpha! beta! gamma! ai! bi! ci! cost_a! cost_b! cost_c! cost!";

    static final Vocabulary GENERATORS = new Vocabulary()
            .with(
                    "generator generator_id gen unit id",
                    "gen_id unit_id gen_uid uid generator_no generator_number gen_no gen_num unit_no unit_number generators"
                            + " generating_unit duid resource_id plant_id")
            .with(
                    "name",
                    "generator_name gen_name unit_name plant_name plant power_plant station station_name resource resource_name asset")
            .with("bus bus_id", BUS)
            .with("fuel", "fuel_type carrier primary_fuel energy_source technology tech")
            .with("in_service", STATUS)
            .with(
                    "min_mw pmin pmin_mw",
                    POWER_OR_SHARE,
                    "min minimum pg_min min_p p_minimum min_power minimum_power power_min min_output minimum_output output_min"
                            + " min_generation minimum_generation min_gen gen_min min_capacity minimum_capacity capacity_min min_cap"
                            + " min_load minimum_load min_stable_level min_stable_generation minimum_stable_generation min_power_output"
                            + " minimum_power_output power_output_minimum lower_limit min_limit lower_bound eco_min mw_min lsl")
            .with(
                    "max_mw pmax pmax_mw",
                    POWER,
                    "max maximum pg_max max_p p_maximum max_power maximum_power power_max max_output maximum_output output_max"
                            + " max_generation maximum_generation max_gen gen_max max_capacity maximum_capacity capacity_max max_cap"
                            + " max_power_output maximum_power_output power_output_maximum upper_limit max_limit upper_bound eco_max"
                            + " mw_max hsl p_nom net_capacity capacity cap installed_capacity rated_capacity rated_power nominal_power"
                            + " existing_cap existing_capacity nameplate_capacity nameplate summer_capacity power_capacity"
                            + " generation_capacity limit rating size? power? mw?")
            .with("max_share p_max_pu", SHARE, "")
            .with(
                    "cost_per_h",
                    MONEY_PER_HOUR,
                    "c0 cost_c0 cost_0 no_load_cost no_load constant_cost cost_constant cost_const stand_by_cost fixed_cost?"
                            + " cost_fixed? constant? " + LETTERS)
            .with(
                    "cost_per_mwh",
                    MONEY_PER_MWH,
                    "c1 cost_c1 cost_1 marginal_cost linear_cost cost_linear linear_cost_coefficient incremental_cost srmc mc"
                            + " variable_cost var_cost cost_variable energy_cost generation_cost gen_cost production_cost"
                            + " operating_cost running_cost unit_cost marginal_price offer_price bid_price offer bid linear? cost? costs? price? "
                            + LETTERS)
            .with(
                    "cost_per_mw2h",
                    MONEY_PER_MW2H,
                    "c2 cost_c2 cost_2 quadratic_cost cost_quadratic quad_cost cost_quad quadratic_cost_coefficient"
                            + " marginal_cost_quadratic quadratic " + LETTERS)
            .with(
                    "cost_a",
                    "a ai a_cost a_coeff coeff_a a_coef coef_a coefficient_a a_coefficient cost_coeff_a cost_coefficient_a alpha")
            .with(
                    "cost_b",
                    "b bi b_cost b_coeff coeff_b b_coef coef_b coefficient_b b_coefficient cost_coeff_b cost_coefficient_b beta")
            .with(
                    "cost_c",
                    "c ci c_cost c_coeff coeff_c c_coef coef_c coefficient_c c_coefficient cost_coeff_c cost_coefficient_c gamma")
            .with("cost_points")
            .with(
                    "heat_rate_mmbtu_per_mwh",
                    HEAT_RATE,
                    "heat_rate average_heat_rate avg_heat_rate full_load_heat_rate hr!")
            .with("fuel_price_per_mmbtu", FUEL_PRICE, "fuel_price fuel_cost")
            .with("fuel_cost_per_mwh", MONEY_PER_MWH, "fuel_cost! fuel_price!")
            .with("efficiency", SHARE, "thermal_efficiency eff")
            .with(
                    "vom_per_mwh",
                    MONEY_PER_MWH,
                    "vom var_om var_om_cost variable_om variable_om_cost vom_cost variable_o_and_m om_cost!")
            .with(
                    "ramp_mw_per_min",
                    RAMP,
                    "ramp ramp_rate ramp_limit ramp_rate_limit max_ramp max_ramp_rate ramping ramping_rate ramping_limit")
            .with(
                    "ramp_up_mw_per_min",
                    RAMP,
                    "ramp_up ramp_up_rate ramp_rate_up ramp_up_limit ramp_limit_up max_ramp_up up_ramp up_ramp_rate ramp_up_percentage ru ur rup")
            .with(
                    "ramp_down_mw_per_min",
                    RAMP,
                    "ramp_down ramp_down_rate ramp_rate_down ramp_down_limit ramp_limit_down max_ramp_down down_ramp down_ramp_rate ramp_dn"
                            + " ramp_dn_percentage rd dr rdn")
            .with("ramp_agc")
            .with("ramp_10")
            .with("ramp_30")
            .with(
                    "initial_mw",
                    POWER,
                    "initial! initial_output initial_power initial_generation p_init p_initial power_output_t0")
            .with("reserve_price_per_mwh", MONEY_PER_MWH, "reserve_price reserve_cost")
            .with("reserve_max_mw", POWER, "reserve_max max_reserve")
            .with("start_cost startup_cost", MONEY, "startup_costs cost_startup su_cost startup")
            .with("start_costs")
            .with("stop_cost shutdown_cost", MONEY, "shutdown_costs cost_shutdown sd_cost shutdown")
            .with(
                    "min_up_h min_up_hours",
                    HOURS,
                    "min_up min_up_time minimum_up_time min_on_time min_run_time time_up_minimum up_time mut ut")
            .with(
                    "min_down_h min_down_hours",
                    HOURS,
                    "min_down min_down_time minimum_down_time min_off_time time_down_minimum down_time mdt dt")
            .with("start_mw", POWER, "start! startup_limit ramp_startup_limit")
            .with("stop_mw", POWER, "stop! shutdown_limit ramp_shutdown_limit")
            .with("initial_h initial_hours", HOURS, "initial! initial_status! initial_state!")
            .with("must_run")
            .with("owner");

    static final Vocabulary BRANCHES = new Vocabulary()
            .with("branch branch_id line id", "line_id line_no line_number branch_no branch_number uid")
            .with("name", "line_name branch_name")
            .with("from_bus from fbus", FROM)
            .with("to_bus to tbus", TO)
            .with("reactance_pu reactance x_pu x", SHARE, "br_x line_reactance")
            .with("resistance_pu resistance r_pu r", SHARE, "br_r line_resistance")
            .with(
                    "rating_mw rating limit_mw rate_a",
                    POWER,
                    "limit capacity s_nom thermal_limit thermal_rating line_limit flow_limit line_rating line_capacity max_flow"
                            + " flow_max fmax pmax smax max max_power max_capacity maximum_flow mva_limit mw_limit mva_rating normal_rating"
                            + " cont_rating rate cap mva")
            .with("emergency_rating_mw rate_c", POWER, "emergency_rating emergency_limit")
            .with("tap_ratio tap", "ratio")
            .with("shift_degrees", DEGREES, "shift phase_shift angle")
            .with("min_angle_degrees", DEGREES, "angmin min_angle")
            .with("max_angle_degrees", DEGREES, "angmax max_angle")
            .with("in_service", STATUS);

    static final Vocabulary BUSES = new Vocabulary()
            .with("bus bus_id id", "bus_i bus_no bus_number bus_num node node_id")
            .with("name", "bus_name")
            .with("area", "bus_area")
            .with(
                    "load_mw load demand_mw pd",
                    POWER,
                    "demand p_load load_p mw_load p_demand active_load real_power_demand peak_load pl")
            .with("shunt_mw gs", POWER, "shunt!")
            .with("reference slack", "is_slack ref")
            .with("bus_type", "type")
            .with("latitude lat")
            .with("longitude lon lng", "long")
            .with("in_service", STATUS);

    static final Vocabulary STORAGE = new Vocabulary()
            .with("storage storage_id store battery id", "battery_id storage_unit")
            .with("name", "storage_name battery_name")
            .with("bus bus_id", BUS)
            .with("in_service", STATUS)
            .with("owner")
            .with(
                    "power_mw",
                    POWER,
                    "power rated_power power_rating power_capacity max_power pmax p_nom max! capacity!")
            .with(
                    "charge_mw",
                    POWER,
                    "charge! max_charge charge_max charge_power max_charge_power charge_limit charge_rate!")
            .with(
                    "discharge_mw",
                    POWER,
                    "discharge! max_discharge discharge_max discharge_power max_discharge_power discharge_limit discharge_rate!")
            .with(
                    "capacity_mwh energy_mwh max_mwh",
                    ENERGY,
                    "capacity! energy! max! energy_capacity storage_capacity e_nom emax max_energy")
            .with("min_mwh", ENERGY, "min! emin min_energy min_soc! soc_min!")
            .with(
                    "initial_mwh",
                    ENERGY,
                    "initial! initial_energy initial_soc! soc_initial! e_initial state_of_charge_initial")
            .with("final_mwh", ENERGY, "final! final_energy final_soc! soc_final!")
            .with("cyclic", "cyclic_state_of_charge e_cyclic")
            .with("charge_efficiency", SHARE, "charging_efficiency efficiency_charge efficiency_store eta_charge")
            .with(
                    "discharge_efficiency",
                    SHARE,
                    "discharging_efficiency efficiency_discharge efficiency_dispatch eta_discharge")
            .with("round_trip_efficiency", SHARE, "rte efficiency?")
            .with("loss_per_h", SHARE_PER_HOUR, "loss! standing_loss self_discharge!")
            .with("cost_per_mwh", MONEY_PER_MWH, "cost! marginal_cost variable_cost");

    static final Vocabulary DC_LINES = new Vocabulary()
            .with("dc_line dc_line_id")
            .with("name")
            .with("from_bus from fbus", FROM)
            .with("to_bus to tbus", TO)
            .with("in_service", STATUS)
            .with("min_mw pmin", POWER, "min minimum min_power min_flow")
            .with("max_mw pmax", POWER, "max maximum max_power max_flow capacity limit rating p_nom")
            .with("loss_share", SHARE, "loss! losses! loss1")
            .with("loss_mw", POWER, "loss! loss0")
            .with("cost_per_mwh", MONEY_PER_MWH, "cost! marginal_cost");

    /** MATPOWER's gencost. The figures that follow these columns are read by position. */
    static final Vocabulary GENERATOR_COSTS = new Vocabulary()
            .with("model", "cost_model type 2")
            .with("start_cost", MONEY, "startup startup_cost")
            .with("stop_cost", MONEY, "shutdown shutdown_cost")
            .with("ncost n");

    /** Its other headings are generators. */
    static final Vocabulary LOSS_COEFFICIENTS =
            new Vocabulary().with("loss_coefficients").with(TableKind.PER_UNIT_LOSSES);

    private Vocabularies() {}
}
