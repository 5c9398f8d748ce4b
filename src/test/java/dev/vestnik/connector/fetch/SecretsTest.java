package dev.vestnik.connector.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @ValueSource(strings = {"abcd efgh ijkl", "abcd%20efgh%20ijkl", "abcd+efgh+ijkl"})
    void aSecretIsHiddenHoweverItsSpacesAreEscaped(String repeated) {
        assertThat(new Secrets(List.of("abcd efgh ijkl")).hide("wrong key: " + repeated + "."))
                .isEqualTo("wrong key: ***.");
    }
}
