package space.umbilical.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.MERMAG;
import static space.umbilical.Fixtures.instrument;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tm.Packet;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.plugin.Instrument;

/** Random layouts of integers, against a reference that works on strings of ones and zeros. */
class GeneratedLayoutsTest {
    @Property(seed = "3", tries = 300)
    void encodingDecodingAndExplainingAgreeWithTheReference(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> fields = new ArrayList<>();
        Map<String, String> values = new LinkedHashMap<>();
        StringBuilder bits = new StringBuilder();
        for (int i = random.nextInt(8); i >= 0; i--) {
            int width = 2 + random.nextInt(63);
            String kind = List.of("u", "i", "sm").get(random.nextInt(3));
            boolean little = random.nextInt(4) == 0;
            BigInteger pattern = new BigInteger(width, random).setBit(random.nextInt(width - 1));
            BigInteger magnitude = pattern.clearBit(width - 1);
            boolean negative = !kind.equals("u") && pattern.testBit(width - 1);
            BigInteger value = !negative
                    ? pattern
                    : kind.equals("i") ? pattern.subtract(BigInteger.TWO.pow(width)) : magnitude.negate();
            fields.add("{name: F%s, type: %s%s%s}".formatted(i, kind, width, little ? "le" : ""));
            values.put("F" + i, value.toString());
            String digits = pattern.setBit(width).toString(2).substring(1);
            bits.append(little ? leastSignificantByteFirst(digits) : digits);
        }
        int spare = 8 - bits.length() % 8;
        fields.add("{spare: " + spare + "}");
        byte[] marked = new BigInteger("00000001" + bits + "0".repeat(spare), 2).toByteArray();
        byte[] expected = Arrays.copyOfRange(marked, 1, marked.length);
        Instrument instrument = instrument(
                "name: x\npackets: [{name: P, fields: " + fields + "}]\ncommands: [{name: C, fields: " + fields + "}]");

        CommandRequest request = new CommandRequest("C", values);
        assertThat(instrument.commands().encode(request, 0).orThrow().bytes()).isEqualTo(expected);
        assertThat(instrument.telemetry().decode(expected).fields().values())
                .extracting(FieldValue::rawText)
                .containsExactlyElementsOf(values.values());
        assertThat(instrument.commands().explain(expected).command().request()).isEqualTo(request);
    }

    @Property(seed = "4", tries = 1500)
    void randomBytesAfterAValidHeaderNeverMakeTheDecoderThrow(@ForAll long seed) {
        Random random = new Random(seed);
        List<PacketDefinition> packets = MERMAG.definition().packets();
        PacketDefinition kind = packets.get(random.nextInt(packets.size()));
        byte[] start = MERMAG.telemetry().catalog().plan(kind).encodeRaw(Map.of());
        byte[] bytes = new byte[random.nextInt(start.length + 40)];
        random.nextBytes(bytes);
        System.arraycopy(start, 0, bytes, 0, Math.min(17, Math.min(start.length, bytes.length)));

        Packet packet = MERMAG.telemetry().decode(bytes);
        MERMAG.plugin()
                .interpreter(MERMAG.definition())
                .interpret(packet.isDamaged() ? MERMAG.telemetry().decode(start) : packet, new ArrayList<>());
        assertThat(MERMAG.plugin().eventFormatter(MERMAG.definition()).text(packet))
                .isNotEmpty();
        assertThat(bytes.length == start.length || packet.isDamaged())
                .as("a false length is noticed")
                .isTrue();
    }

    private static String leastSignificantByteFirst(String digits) {
        StringBuilder swapped = new StringBuilder();
        for (int end = digits.length(); end > 0; end -= 8) {
            swapped.append(digits, Math.max(0, end - 8), end);
        }
        return swapped.toString();
    }
}
