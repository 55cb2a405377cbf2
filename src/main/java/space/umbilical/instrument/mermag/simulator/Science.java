package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import space.umbilical.codec.Decoded;
import space.umbilical.codec.Raw;
import space.umbilical.codec.Value;
import space.umbilical.instrument.mermag.Sensor;

/** Services 21 and 207: the settings of the three science processes, and which of them run in which mode. */
final class Science {
    private static final int FOUR_HERTZ = 4;
    private static final int FULL_RATE = 9;

    private final Board board;
    private List<SensorHead> heads = List.of();
    private List<Product> products = List.of();

    Science(Board board) {
        this.board = board;
    }

    /** The defaults of Table 5-100. */
    void reset() {
        heads = List.of(new SensorHead(board, Sensor.OB), new SensorHead(board, Sensor.IB));
        products = List.of(
                new Product(
                        board,
                        heads,
                        "YME51100",
                        FOUR_HERTZ,
                        Board.SCIENCE_X,
                        Board.SELECTIVE,
                        Board.CALIBRATION,
                        Board.BACKUP),
                new Product(board, heads, "YME51101", FOUR_HERTZ, Board.SCIENCE_KA),
                new Product(board, heads, "YME51102", FULL_RATE, Board.SELECTIVE));
    }

    /** A packet a second, so that the field is seen to move. */
    void speedUp() {
        Arrays.fill(products.get(0).rates, FULL_RATE);
    }

    SensorHead head(Sensor sensor) {
        return heads.get(sensor.id());
    }

    /** The field over the last 32 seconds, in nT. */
    double mean(Sensor sensor, int axis) {
        return IntStream.range(0, 32)
                .mapToDouble(ago -> head(sensor).field(axis, board.seconds() - ago, 1))
                .average()
                .orElse(0);
    }

    void cycle() {
        products.forEach(Product::cycle);
    }

    /** Closes the packets in progress with filler. To be called before a setting changes. */
    void close() {
        products.forEach(Product::close);
    }

    void requireOpenLoop(long chosen) {
        if (Sensor.chosenBy(chosen).stream()
                .map(this::head)
                .anyMatch(head -> head.calibrationMode < 4 || head.calibrationMode > 6)) {
            throw new Refusal("YME51923")
                    .with("NME08020", chosen)
                    .with("NMED2100", head(Sensor.OB).calibrationMode)
                    .with("NMED2101", head(Sensor.IB).calibrationMode);
        }
    }

    void execute(String name, Decoded fields) {
        if (name.equals("ZME02128")) {
            products.forEach(Product::discard);
            return;
        }
        close();
        List<Sensor> sensors =
                Sensor.chosenBy(fields.find("PME02030").map(Value::raw).orElse(2L));
        switch (name) {
            case "ZME02101", "ZME02102" -> {
                product(fields).enabled = name.equals("ZME02101");
                board.enter(board.mode);
            }
            case "ZME02701" -> {
                sensors.forEach(sensor -> product(fields).rates[sensor.id()] = (int) fields.raw("PME02100"));
                board.enter(board.mode);
                report();
            }
            case "ZME02702" -> {
                sensors.forEach(sensor -> head(sensor).calibrationMode = (int) fields.raw("PME02101"));
                report();
            }
            case "ZME02703" ->
                product(fields)
                        .compress(
                                fields.raw("PME02102") == 1, fields.raw("PME02105") == 1, fields.raw("PME02106") == 1);
            case "ZME02704" -> {
                sensors.forEach(sensor -> head(sensor).range = (int) fields.raw("PME02103"));
                board.send(
                        "YME51829",
                        Map.of("NMED2210", Raw.of(head(Sensor.OB).range), "NMED2211", Raw.of(head(Sensor.IB).range)));
            }
            default -> {}
        }
    }

    void report() {
        Map<String, Raw> values = new HashMap<>();
        for (Sensor sensor : Sensor.values()) {
            values.put("NMED" + (2100 + sensor.id()), Raw.of(head(sensor).calibrationMode));
            for (int i = 0; i < products.size(); i++) {
                values.put("NMED" + (2104 + 2 * i + sensor.id()), Raw.of(products.get(i).rates[sensor.id()]));
            }
        }
        board.send("YME51828", values);
    }

    private Product product(Decoded fields) {
        return products.get(Math.floorMod(fields.raw("PME08005") - 85, products.size()));
    }
}
