package space.umbilical.formats.cosmos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static space.umbilical.Fixtures.encode;
import static space.umbilical.formats.cosmos.CosmosTargets.disabled;
import static space.umbilical.formats.cosmos.CosmosTargets.target;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import space.umbilical.definition.InputException;
import space.umbilical.plugin.Instrument;

class ErbTemplateTest {
    private static final String BEFORE =
            "COMMAND T A BIG_ENDIAN\nAPPEND_ID_PARAMETER I 8 UINT 1 1 1\nCOMMAND T B BIG_ENDIAN\n";
    private static final String AFTER = "\nCOMMAND T C BIG_ENDIAN\nAPPEND_ID_PARAMETER I 8 UINT 3 3 3\n";

    /** In the text, "P name value" is a parameter of one byte, and ~ is a line break. */
    private static Instrument around(String text) {
        return target(
                BEFORE
                        + text.replace("~", "\n")
                                .replaceAll("\\bP (\\w+(?:<%= \\w %>)?) ", "APPEND_PARAMETER $1 8 UINT 0 255 ")
                        + AFTER,
                "cmd_tlm/_one.txt",
                "APPEND_PARAMETER X<%= n %> 8 UINT 0 255 <%= n %> \"<%= target_name %>\"",
                "../COMMON/_two.txt",
                "<%= render '_one.txt', locals: {n: n} %>\n<%= render '_one.txt', locals: {n: n + 1} %>",
                "cmd_tlm/_self.txt",
                "<%= render '_self.txt' %>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', quoteCharacter = '`', textBlock = """
            <%= render "_one.txt", locals: {n: 0x10} %>                                 $ 10
            <%= render("../../COMMON/_two.txt", :locals => {:n => 4}) %>                $ 0405
            <% base = 2; step = base * 3 %>P X <%= step + 010 %>                        $ 0E
            <% 2.times do |i| -%>~P X<%= i %> <%= (i - 7) / 2 + 10 %>~<% end -%>        $ 0607
            <% n = 0 %><% ['a', 'b'].each { |s| %>~<% n += 1 %>P X<%= s %> <%= n %>~<% } %> $ 0102
            <% for i in 1...3 %>~P X<%= i %> <%= i << 4 | 1 %>~<% end %>                $ 1121
            <% if target_name == "U" %>~P X 1~<% elsif "#{target_name}x".upcase == 'TX' %>~P X 2~<% else %>~P X 3~<% end %> $ 02
            <%# note %>P X 1 "made <%= Time.now %>" # <%= rand %>~# <%= render "_one.txt" %> $ 01
            <% on = (" True".strip.downcase == "true") %><% if on and 1 < 2 %>~P X 5~<% end %> $ 05
            <% require 'helpers' %>P X 1                                                $ 01
            """)
    void plainTagsAreExpanded(String text, String hex) {
        Instrument instrument = around(text);
        assertThat(disabled(instrument)).isEmpty();
        assertThat(encode(instrument, "B")).isEqualTo(hex);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '$', quoteCharacter = '`', textBlock = """
            P X <%= Config.opcode %>                                $ 'Config.opcode' needs Ruby (t.txt:4)
            P X 1~<%= more_items(3) %>                              $ 'more_items(3)' needs Ruby (t.txt:5)
            <% n = ENV['N'] %>~P X <%= n %>                         $ needs Ruby (t.txt:4)
            <% n = 1 %><% n = 2 if fast? %>P X <%= n %>             $ needs Ruby
            <% n = 1 %><% if fast? then n = 2 end %>P X <%= n %>    $ needs Ruby
            <% n = 1 %><% if fast? %><% n = 2 %><% end %>P X <%= n %> $ needs Ruby
            <% l = [1] %><% l << 2 %><% l.each do |i| %>~P X<%= i %> 1~<% end %> $ 'l << 2' needs Ruby
            P X 1~<% if fast? %>~HAZARDOUS~<% end %>                $ needs Ruby (t.txt:5)
            <% 3.times do |i| %><% next if i == 1 %>~P X<%= i %> 1~<% end %> $ needs Ruby
            <%= render "_one.txt" %>                                $ 'n' has no value in these files (_one.txt:1)
            P X 1~<%= render "_none.txt" %>                         $ the partial _none.txt is missing
            P X 1~<%= render "_self.txt" %>                         $ renders itself
            P X 1~<%= render "t.txt" %>                             $ does not start with _
            """)
    void codeDisablesExactlyTheCommandThatItCouldChange(String text, String reason) {
        Map<String, String> disabled = disabled(around(text));
        assertThat(disabled).containsOnlyKeys("B");
        assertThat(disabled.get("B")).contains(reason);
    }

    @Test
    void aBlockWithoutAnEndDisablesAllThatFollows() {
        assertThat(disabled(around("P X 1~<% if true %>"))).containsOnlyKeys("C");
    }

    @Test
    void anEndlessExpansionIsRefused() {
        assertThatThrownBy(() -> around("<% 60000.times do %><% 60000.times do %><% end %><% end %>"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("t.txt is too long");
    }
}
