package dev.rehearse.testing;

import com.sun.net.httpserver.HttpHandler;
import dev.rehearse.text.Resources;
import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import java.util.List;
import java.util.Properties;

/** Apps that others wrote, on loopback, with a flow through each. */
public final class RealApps {
    private static final String PETS = """
            {"openapi": "3.0.3", "info": {"title": "Harbour API", "version": "1"}, "servers": [{"url": "/api"}],
             "components": {"securitySchemes": {"basic": {"type": "http", "scheme": "basic"}}}, "security": [{"basic": []}],
             "paths": {"/orders": {
               "get": {"tags": ["orders"], "summary": "List orders", "responses": {"200": {"description": "OK"}}, "parameters": [
                 {"name": "customer", "in": "query", "schema": {"type": "string"}},
                 {"name": "status", "in": "query", "schema": {"type": "string", "enum": ["open", "shipped"]}}]},
               "post": {"tags": ["orders"], "summary": "Place an order", "responses": {"201": {"description": "Placed"}},
                 "requestBody": {"content": {"application/json": {"schema": {"type": "object"}}}}}},
              "/orders/{id}": {"delete": {"tags": ["orders"], "summary": "Cancel an order", "responses": {"204": {"description": "Gone"}},
                 "parameters": [{"name": "id", "in": "path", "required": true, "schema": {"type": "integer"}}]}}}}""";

    /** What the app must have been asked by the end of {@link #useSwagger}. */
    public static final List<String> SWAGGER_CALLS = List.of(
            "GET /api/orders?customer=Lighthouse&status=shipped",
            "POST /api/orders {\"item\": \"rope\"}",
            "DELETE /api/orders/7");

    private RealApps() {}

    public static void serveSwagger(Site site) throws IOException {
        Properties webjar = new Properties();
        webjar.load(new StringReader(
                Resources.text(RealApps.class, "/META-INF/maven/org.webjars/swagger-ui/pom.properties")));
        String folder = "/META-INF/resources/webjars/swagger-ui/" + webjar.getProperty("version") + "/";
        HttpHandler api = exchange -> Site.send(
                exchange,
                exchange.getRequestHeaders().containsKey("Authorization") ? 200 : 401,
                "application/json",
                "{\"done\": true}");
        site.file("/ui.js", "text/javascript", Resources.text(RealApps.class, folder + "swagger-ui-bundle.js"))
                .file("/ui.css", "text/css", Resources.text(RealApps.class, folder + "swagger-ui.css"))
                .file("/spec.json", "application/json", PETS)
                .on("/api/orders", api)
                .on("/api/orders/7", api)
                .page(
                        "/",
                        "<title>Harbour API</title><link rel=stylesheet href=/ui.css><div id=ui></div><script src=/ui.js></script>"
                                + "<script>SwaggerUIBundle({url: '/spec.json', dom_id: '#ui', validatorUrl: null})</script>");
    }

    public static List<String> swaggerCalls(Site site) {
        return site.requests().stream()
                .filter(request -> request.contains(" /api/"))
                .toList();
    }

    public static void useSwagger(Person person) {
        person.clicks(".auth-wrapper .authorize")
                .enters("input[name=username]", "clerk")
                .presses("Tab")
                .types("tin-kettle-9")
                .clicks(".auth-btn-wrapper .authorize")
                .clicks(".btn-done")
                .clicks(".opblock-get .opblock-summary-control")
                .clicks(".opblock-get .try-out__btn")
                .enters("[data-param-name=customer] input", "Lighthouse")
                .presses("Tab", "ArrowDown", "ArrowDown")
                .clicks(".opblock-get .execute")
                .hovers(".opblock-get .live-responses-table")
                .clicks(".opblock-post .opblock-summary-control")
                .clicks(".opblock-post .try-out__btn")
                .clicks(".opblock-post textarea")
                .presses("Control+a")
                .types("{\"item\": \"rope\"}")
                .clicks(".opblock-post .execute")
                .hovers(".opblock-post .live-responses-table")
                .clicks(".opblock-delete .opblock-summary-control")
                .clicks(".opblock-delete .try-out__btn")
                .enters("[data-param-name=id] input", "7")
                .clicks(".opblock-delete .execute")
                .hovers(".opblock-delete .live-responses-table")
                .usesToolbar("TEXT")
                .clicks(".opblock-delete .request-url pre");
    }

    /** The H2 Console, with a database of its own. */
    public static final class H2 implements AutoCloseable {
        /** What {@link #use} leaves in the database. */
        public static final String ROWS = "1 Rope, 2 Lantern, 3 Oar";

        private static final String URL = "jdbc:h2:mem:harbour";

        private final java.sql.Connection database;
        private final org.h2.tools.Server console;

        public H2() throws java.sql.SQLException {
            System.setProperty("h2.bindAddress", "127.0.0.1");
            database = java.sql.DriverManager.getConnection(URL, "clerk", "tin-kettle-9");
            reset();
            console = org.h2.tools.Server.createWebServer("-webPort", "0", "-properties", "null")
                    .start();
        }

        public String origin() {
            return "http://127.0.0.1:" + console.getPort();
        }

        public void reset() throws java.sql.SQLException {
            try (java.sql.Statement sql = database.createStatement()) {
                sql.execute("DROP ALL OBJECTS");
            }
        }

        public String rows() throws java.sql.SQLException {
            try (java.sql.Statement sql = database.createStatement();
                    java.sql.ResultSet rows = sql.executeQuery(
                            "SELECT LISTAGG(ID || ' ' || ITEM, ', ') WITHIN GROUP (ORDER BY ID) FROM ORDERS")) {
                return rows.next() ? rows.getString(1) : "";
            }
        }

        public void use(Person person) {
            String query = " in [name=h2query]";
            String result = " in [name=h2result]";
            person.clicks("[name=url]")
                    .presses("Control+a")
                    .types(URL)
                    .presses("Tab")
                    .types("clerk")
                    .presses("Tab")
                    .types("tin-kettle-9")
                    .clicks("[value='Test Connection']")
                    .hovers("text=Test successful")
                    .clicks("[name=password]")
                    .presses("Control+a")
                    .types("tin-kettle-9")
                    .clicks("[value=Connect]")
                    .enters("#sql:visible" + query, "CREATE TABLE ORDERS(ID INT PRIMARY KEY, ITEM VARCHAR)")
                    .clicks("[value=Run]" + query)
                    .hovers("text=Update count" + result)
                    .clicks("[value=Clear]" + query)
                    .enters("#sql:visible" + query, "INSERT INTO ORDERS VALUES (1, 'Rope'), (2, 'Kettle'), (3, 'Oar')")
                    .presses("Control+Enter")
                    .hovers("text=Update count: 3" + result)
                    .clicks("[value=Clear]" + query)
                    .clicks("a:text-is('ORDERS') in [name=h2menu]")
                    .clicks("[value=Run]" + query)
                    .clicks("[value=Edit]" + result)
                    .clicks("tr:has(td:text('Kettle')) img[title=Edit] >> nth=-1" + result)
                    .clicks("input[value=Kettle]" + result)
                    .presses("Control+a")
                    .types("Lantern")
                    .clicks("img[title=Save]" + result)
                    .hovers("td >> text=Lantern" + result)
                    .usesToolbar("TEXT")
                    .clicks("td >> text=Lantern" + result);
        }

        @Override
        public void close() throws java.sql.SQLException {
            console.stop();
            database.close();
        }
    }
}
