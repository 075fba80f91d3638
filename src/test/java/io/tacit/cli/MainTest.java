package io.tacit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @ParameterizedTest
    @CsvSource({
        "serv, Did you mean: tacit serve",
        "serve --port many, 'many'",
        "serve --port 70000, 70000 is not between 0 and 65535",
        "serve --port 0 --tls-key key.pem, --tls-certificate: is missing",
        "serve --port 0 --tls-certificate nowhere.pem --tls-key key.pem, cannot read nowhere.pem",
        "serve --port 0 --database-url postgres://localhost/tacit, must look like jdbc:postgresql:",
        "backup, Missing required parameter",
        "restore nowhere.zip, nowhere.zip: there is no such file"
    })
    void aMistakeIsExplainedWithoutAStackTrace(String commandLine, String explanation) {
        assertThat(run(commandLine.split(" "))).isEqualTo(2);
        assertThat(err.toString()).contains(explanation).doesNotContain("\tat ");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aTakenPortIsRefusedBeforeADatabaseIsMade(@TempDir Path folder) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(run("serve", "--port", String.valueOf(taken.getLocalPort()), "--data", folder.toString()))
                    .isEqualTo(2);
            assertThat(err.toString()).contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void noCommandListsThem() {
        assertThat(run()).isEqualTo(2);
        assertThat(err.toString()).contains("serve", "backup", "restore");
    }

    private int run(String... arguments) {
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }
}
