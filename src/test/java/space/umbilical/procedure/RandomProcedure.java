package space.umbilical.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** A random MERMAG procedure, with what each of its lines is meant to do. No two commands of a case are alike. */
record RandomProcedure(String text, List<RandomProcedure.Line> lines) {
    static final String GIVE_KEYS = "209,8";
    static final String TAKE_KEYS = "209,9";
    static final String CHECKSUM = "209,1";

    enum Kind {
        SEND,
        SEND_TO_BE_REFUSED,
        SEND_TO_MAKE_SAFE,
        SEND_IN_ANOTHER_BRANCH,
        /** Keys, a load, keys back, and the checksum. */
        EEPROM_PATCH,
        EXPECT_SUPPLY,
        EXPECT_REPORT,
        EXPECT_SILENCE
    }

    /** The heater value tells the commands apart. */
    record Line(int number, Kind kind, int heaterValue) {
        String command() {
            return "206,16 01%02X".formatted(heaterValue);
        }
    }

    /** @param heaterValues gives a new one each time */
    static RandomProcedure of(Random random, IntSupplier heaterValues) {
        List<String> text = new ArrayList<>(List.of("format 2", "param branch = chosen"));
        List<Line> lines = new ArrayList<>();
        BiConsumer<Kind, String> add = (kind, line) -> {
            int value = heaterValues.getAsInt();
            text.add(line.replace("VALUE", String.valueOf(value)));
            lines.add(new Line(text.size(), kind, value));
        };
        Supplier<String> send = () -> "send ZME02616 PME02030=MAGIB PME02081=VALUE ack="
                + List.of(9, 9, 9, 1, 1, 8, 0).get(random.nextInt(7));
        // The instrument never sends YME51808.
        String report = random.nextBoolean() ? "YME51972" : "YME51808 or YME51972";
        for (int steps = 1 + random.nextInt(6); steps > 0; steps--) {
            switch (random.nextInt(14)) {
                case 0 -> {
                    add.accept(Kind.SEND_TO_BE_REFUSED, send.get());
                    text.add("expect refusal");
                }
                case 1 -> add.accept(Kind.EXPECT_SUPPLY, "expect NME02217 between 7 and 9 within 3 s");
                case 2 -> add.accept(Kind.EXPECT_REPORT, "expect packet " + report + " within 4 s");
                case 3 -> add.accept(Kind.EXPECT_SILENCE, "expect no packet " + report + " for 1 s");
                case 7 -> {
                    text.addAll(List.of("case $branch", "when other"));
                    add.accept(Kind.SEND_IN_ANOTHER_BRANCH, send.get());
                    text.add(random.nextBoolean() ? "when chosen" : "else");
                    add.accept(Kind.SEND, send.get());
                    text.add("end");
                }
                case 4, 5 -> text.add("wait " + (100 + random.nextInt(2000)) + " ms");
                case 6 -> {
                    if (lines.stream().noneMatch(line -> line.kind == Kind.EEPROM_PATCH)) {
                        add.accept(Kind.EEPROM_PATCH, "sequence Patch");
                        text.addAll(List.of(
                                "send ZME02908",
                                "send ZME00602 PME06061=192 PME06065=0x10020100 PME06069=01020304",
                                "send ZME02909",
                                "send ZME02901 PME06064=192",
                                "end"));
                    }
                }
                default -> add.accept(Kind.SEND, send.get());
            }
        }
        text.add("on failure");
        for (int steps = random.nextInt(4); steps > 0; steps--) {
            add.accept(Kind.SEND_TO_MAKE_SAFE, send.get());
            text.add(random.nextInt(3) == 0 ? "wait 1 s" : "");
        }
        text.add("end");
        return new RandomProcedure(String.join("\n", text), lines);
    }

    List<Line> of(Kind kind) {
        return lines.stream().filter(line -> line.kind == kind).toList();
    }
}
