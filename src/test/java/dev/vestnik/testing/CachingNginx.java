package dev.vestnik.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real nginx on loopback that keeps every 200 of a site for a day, by its address, whatever either side asks. */
final class CachingNginx implements AutoCloseable {
    private static final String CONFIG = """
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
              proxy_cache_path cache keys_zone=site:4m;
              server {
                listen %s;
                location / {
                  proxy_pass http://%s;
                  proxy_set_header Host $http_host;
                  proxy_cache site;
                  proxy_cache_key $request_uri;
                  proxy_cache_valid 200 1d;
                  proxy_ignore_headers Cache-Control Expires Set-Cookie Vary;
                  add_header X-Cache $upstream_cache_status;
                }
              }
            }
            """;

    private final Program nginx;

    /** Both are a host and a port. */
    CachingNginx(String front, String site) {
        Path config = Workspace.file("nginx.conf", CONFIG.formatted(front, site));
        nginx = new Program(
                List.of(
                        Tools.find("nginx"),
                        "-e",
                        "stderr",
                        "-p",
                        config.getParent().toString(),
                        "-c",
                        config.toString()),
                Map.of(),
                null);
    }

    @Override
    public void close() {
        nginx.stop();
    }
}
