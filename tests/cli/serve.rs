//! `serve`: its routes, over a real socket.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::{deckplan, first_release, project};

/// A server of its own for each test, on a free port.
struct Server {
    process: Child,
    address: String,
}

struct Reply {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Reply {
    #[track_caller]
    fn json(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", String::from_utf8_lossy(&self.body));
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    fn problem(&self, status: u16) -> Value {
        self.json(status)["problems"][0].take()
    }
}

impl Server {
    fn start() -> Self {
        Self::start_with(|command| command)
    }

    fn start_with(set_up: impl FnOnce(&mut Command) -> &mut Command) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_deckplan"));
        let mut process = set_up(command.args(["serve", "--port", "0"]))
            .current_dir(project(""))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let address = line.split('/').nth(2).unwrap_or_default().to_owned();
        let server = Self { process, address };
        assert!(server.address.starts_with("127.0.0.1:"), "{line}");
        server
    }

    /// `request` is a method and a path; `headers` each end their line.
    fn raw(&self, request: &str, headers: &str, body: &[u8]) -> Reply {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        let head = format!("{request} HTTP/1.0\r\n{headers}Content-Length: {length}\r\n\r\n");
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).unwrap();
        let end = reply.windows(4).position(|bytes| bytes == b"\r\n\r\n").unwrap();
        let head = String::from_utf8_lossy(&reply[..end]).into_owned();
        Reply { status: head[9..12].parse().unwrap(), head, body: reply[end + 4..].to_vec() }
    }

    fn send(&self, method: &str, route: &str, body: &[u8]) -> Reply {
        let headers = format!("Host: {}\r\nContent-Type: application/json\r\n", self.address);
        self.raw(&format!("{method} /api/v1/{route}"), &headers, body)
    }

    fn post(&self, route: &str, body: &Value) -> Reply {
        self.send("POST", route, body.to_string().as_bytes())
    }

    fn open(&self, bytes: &[u8]) -> Value {
        self.send("POST", "open", bytes).json(200)["document"].take()
    }

    fn start_task(&self, search: &Value) -> String {
        format!("tasks/{}", self.post("tasks", search).json(202)["id"].as_str().unwrap())
    }

    fn search(&self, search: &Value) -> Reply {
        let task = self.start_task(search);
        let mut replies = std::iter::repeat_with(|| self.send("GET", &task, b""));
        replies.find(|reply| !reply.body.starts_with(b"{\"progress\"")).unwrap()
    }

    fn plan(&self, search: &Value) -> Value {
        self.search(search).json(200)["plan"].take()
    }

    fn view(&self, plan: &Value) -> Value {
        self.post("view", &json!({ "plan": plan })).json(200)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Six courses, priced.
fn job() -> Value {
    json!({
        "name": "Stoop",
        "decking": { "size": "3x6", "species": "Douglas Fir-Larch", "grade": "select" },
        "loads": { "dead": "10psf", "snow": "30psf" },
        "deck": [{ "name": "Roof, <low> & flat", "spans": ["8ft", "8ft", "8ft"], "width": "31.5in" }],
        "stock": [{ "length": "12ft", "price": 40 }, { "length": "16ft", "price": 60 }],
    })
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[test]
fn the_page_is_served_under_a_strict_policy_and_only_to_itself() {
    let server = Server::start();
    let host = format!("Host: {}\r\n", server.address);
    let page = server.raw("GET /", &host, b"");
    assert_eq!(page.status, 200);
    assert!(page.head.contains("content-security-policy: default-src 'none'"), "{}", page.head);
    assert_eq!(server.raw("GET /Cargo.toml", &host, b"").status, 404);

    let from = |origin: &str| format!("{host}Origin: {origin}\r\n");
    let own = from(&format!("http://{}", server.address));
    assert_eq!(server.raw("POST /api/v1/open", &own, b"").status, 200);
    let foreign = [from("http://example.com"), from("null"), from("http://127.0.0.1:1")];
    for headers in foreign.into_iter().chain(["Host: example.com\r\n".into(), String::new()]) {
        assert_eq!(server.raw("POST /api/v1/open", &headers, b"").status, 403, "{headers}");
    }
}

#[test]
fn a_port_in_use_is_reported() {
    let server = Server::start();
    let port = server.address.rsplit(':').next().unwrap();
    let run = deckplan().args(["serve", "--port", port]).assert().code(2);
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("another --port"));
}

#[test]
fn every_example_offered_is_sound_and_no_load_is_confirmed_before_planning() {
    let server = Server::start();
    let choices = server.send("GET", "choices", b"").json(200);
    assert!(list(&choices["examples"]).len() > 5);
    for example in list(&choices["examples"]) {
        let checked = server.post("check", &json!({ "job": example["job"] })).json(200);
        assert!(checked["sketch"].as_str().unwrap().contains("<svg"));
        assert_eq!(checked["load"]["verdict"]["tone"], "pending", "{}", example["id"]);
    }
}

#[test]
fn bad_requests_are_explained_and_do_not_harm_the_next() {
    let server = Server::start();
    let mut bad = job();
    bad["deck"][0]["spans"][1] = "8".into();
    for route in ["check", "tasks"] {
        let problem = server.post(route, &json!({ "job": bad })).problem(422);
        assert_eq!(problem["key"], "deck[0].spans[1]");
    }
    let cure = |reply: Reply, status| assert!(reply.problem(status)["cure"].is_string());
    cure(server.send("POST", "check", b"{"), 400);
    cure(server.post("check", &json!({ "job": 7 })), 422);
    cure(server.send("POST", "open", b"name = "), 422);
    cure(server.send("POST", "open", &vec![b' '; (16 << 20) + 1]), 413);
    cure(server.post("view", &json!({ "plan": "{}" })), 422);
    cure(server.post("tasks", &json!({ "job": job(), "time_limit": 601 })), 422);
    cure(server.send("GET", "tasks/none", b""), 404);
    server.post("check", &json!({ "job": job() })).json(200);
}

#[test]
fn no_file_that_a_job_names_is_read() {
    let server = Server::start();
    let mut named = [job(), job(), job()];
    named[0]["rules"] = "rules/aitc-112.toml".into();
    named[1]["decking"]["product"] = "rules/products/sawn.toml".into();
    named[2]["stock"] = json!([{ "file": "tests/fixtures/input/tally.ods" }]);
    for (job, key) in named.iter().zip(["rules", "decking.product", "stock[0].file"]) {
        let problem = server.post("check", &json!({ "job": job })).problem(422);
        assert_eq!(problem["key"], key);
        assert!(problem["cure"].as_str().unwrap().contains("cannot name other files"));
    }
}

#[test]
fn a_job_is_saved_and_opened_with_every_key() {
    let server = Server::start();
    let mut job = server.open(&fs::read(project("benches/roofs/hip-roof.toml")).unwrap());
    job["deck"][0]["not_a_key"] = json!({ "list": [1, 2.5], "text": "a \"b\"\n" });
    let saved = server.post("files/job.toml", &json!({ "job": job }));
    assert_eq!(server.open(&saved.body), job);
}

#[test]
fn a_tally_is_read_from_text_or_a_workbook() {
    let server = Server::start();
    let read = |tally: Value| server.post("tally", &json!({ "job": job(), "tally": tally }));
    let pasted = read(json!({ "name": "pasted", "text": "Length,Count\n12ft,30\n16ft,4" }));
    let rows = json!([{ "length": "12ft", "count": 30 }, { "length": "16ft", "count": 4 }]);
    assert_eq!(pasted.json(200)["stock"], rows);
    let bytes = fs::read(project("tests/fixtures/input/tally.ods")).unwrap();
    assert!(
        read(json!({ "name": "yard", "bytes": bytes })).json(200)["stock"][0]["count"].is_u64()
    );
    assert_eq!(read(json!({ "name": "pasted", "text": "none" })).problem(422)["key"], "tally");
}

#[test]
fn as_much_of_a_roof_is_drawn_as_can_be_read() {
    let server = Server::start();
    let mut house = server.open(&fs::read(project("examples/house.toml")).unwrap());
    let layout = |job: &Value| server.post("layout", &json!({ "job": job })).json(200);
    let keys = |layout: &Value| -> Vec<_> {
        list(&layout["planes"]).iter().map(|plane| plane["key"].clone()).collect()
    };
    let whole = layout(&house);
    assert_eq!(keys(&whole), ["wing[0]", "wing[0]", "wing[1]", "wing[1]", "wing[2]", "deck[0]"]);
    assert_eq!(whole["measured"]["wing"][1]["at"], json!([156.0, -192.0]));
    assert_eq!(whole["corners"][0].as_str().unwrap().matches("data-deck").count(), 5);

    house["decking"] = json!({});
    house["wing"][1]["width"] = "wide".into();
    house["deck"][0]["opening"][0]["x"] = "90ft".into();
    assert_eq!(keys(&layout(&house)), ["wing[0]", "wing[0]", "wing[2]", "deck[0]"]);
    assert!(keys(&layout(&json!({ "wing": [7, {}], "deck": "none" }))).is_empty());

    let length = |text: &str| server.post("length", &json!({ "length": text }));
    assert_eq!(length("-2'6\"").json(200)["inches"], -30.0);
    assert_eq!(length("long").problem(422)["key"], "length");
}

#[test]
fn a_load_is_held_against_the_random_lengths_that_were_ordered() {
    let (server, mut job) = (Server::start(), job());
    job["deck"][0]["layup"] = "simple-span".into();
    job["stock"] = json!([{ "length": "18ft", "count": 20 }]);
    let ordered = json!([{ "random": "10ft to 14ft" }]);
    let plan = server.plan(&json!({ "job": job, "ordered": ordered }));
    assert_eq!(server.view(&plan)["deliveries"][0]["tone"], "bad");
    assert_eq!(server.view(&server.plan(&json!({ "job": job })))["deliveries"], json!([]));
    let unread = server.post("tasks", &json!({ "job": job, "ordered": [{ "random": "any" }] }));
    assert_eq!(unread.problem(422)["key"], "ordered");

    let brief = |labels| server.post("brief", &json!({ "plan": plan, "labels": labels })).json(200);
    assert_eq!(brief(false)["cut_lengths"], 1);
    assert!(brief(true)["pages"].as_u64() > brief(false)["pages"].as_u64());
}

#[test]
fn the_page_and_the_command_line_give_the_same_files() {
    let (server, folder) = (Server::start(), tempfile::tempdir().unwrap());
    fs::write(folder.path().join("job.json"), job().to_string()).unwrap();
    let args = ["plan", "job.json", "--formats", "pdf,xlsx,dxf", "--paper", "a3", "--seed", "3"];
    deckplan().current_dir(&folder).args(args).assert().success();

    let request =
        json!({ "plan": server.plan(&json!({ "job": job(), "seed": 3 })), "paper": "a3" });
    for name in ["plan.json", "plan.pdf", "plan.xlsx", "layup.dxf"] {
        let written = fs::read(folder.path().join("out").join(name)).unwrap();
        assert!(server.post(&format!("files/{name}"), &request).body == written, "{name}");
    }
    assert_eq!(server.post("files/..%2Fplan.json", &request).status, 404);
    assert_eq!(server.open(request["plan"].as_str().unwrap().as_bytes()), job());
}

#[test]
fn a_drawing_is_served_whatever_its_deck_is_called() {
    let (server, mut job) = (Server::start(), job());
    job["deck"][0]["name"] = "Côté 屋".into();
    let request = json!({ "plan": server.plan(&json!({ "job": job })) });
    let encoded = "c%C3%B4t%C3%A9-%E5%B1%8B.svg";
    let reply = server.post(&format!("files/{encoded}"), &request);
    assert_eq!(reply.status, 200);
    let names = format!("filename=\"c_t_-_.svg\"; filename*=UTF-8''{encoded}");
    assert!(reply.head.contains(&names), "{}", reply.head);
    assert!(server.post("files/c%F4t%E9.svg", &request).problem(404)["cure"].is_string());
}

#[test]
fn a_warning_counts_from_one_and_has_its_key_apart() {
    let mut job = job();
    job["deck"][0]["spans"][2] = "1ft".into();
    let checked = Server::start().post("check", &json!({ "job": job })).json(200);
    assert!(checked["warnings"][0].as_str().unwrap().starts_with("deck 1, span 3: "), "{checked}");
    assert_eq!(checked["keyed_warnings"][0]["key"], "deck[0].spans[2]");
}

#[test]
fn a_view_accounts_for_every_piece_and_an_edited_plan_is_judged_again() {
    let server = Server::start();
    let plan = server.plan(&json!({ "job": job() }));
    let view = server.view(&plan);
    assert_eq!(view["verdict"]["tone"], "good");
    let drawing = view["decks"][0]["drawing"].as_str().unwrap();
    assert!(!drawing.contains("<low>"));
    let boards: Vec<_> = list(&view["cuts"]).iter().flat_map(|cut| list(&cut["boards"])).collect();
    assert_eq!(view["order"]["total"]["boards"], boards.len().to_string());
    for board in boards {
        let drawn = drawing.matches(&format!("data-board=\"{}\"", board["number"])).count();
        assert_eq!(drawn, list(&board["places"]).len());
    }

    let overloaded = plan.as_str().unwrap().replace("30psf", "400psf");
    assert_eq!(server.view(&overloaded.into())["verdict"]["tone"], "bad");
}

#[test]
fn layups_are_compared_and_a_hopeless_job_is_refused() {
    let server = Server::start();
    let compared = server.search(&json!({ "job": job(), "compare": "layups" })).json(200);
    let rows = list(&compared["comparison"]["rows"]);
    assert_eq!((rows.len(), &rows[0]["as_written"]), (5, &true.into()));
    assert!(rows[1]["quote"]["difference"].is_string());

    let mut short = job();
    short["stock"] = json!([{ "length": "12ft", "count": 2 }]);
    assert_eq!(server.search(&json!({ "job": short })).json(200)["refusal"]["impossible"], true);
    short["stock"] = json!([]);
    let cure = server.search(&json!({ "job": short })).json(200)["refusal"]["cures"][0].take();
    assert!(!cure.as_str().unwrap().contains("--"), "{cure}");
}

#[test]
fn a_refusal_and_a_failed_load_offer_jobs_that_plan() {
    let server = Server::start();
    let mut job = json!({
        "decking": { "size": "2x6", "species": "Douglas Fir-Larch", "grade": "select" },
        "loads": { "dead": "10psf", "snow": "40psf" },
        "deck": [{ "spans": ["8ft", "8ft"], "width": "40in" }],
        "stock": [{ "length": "8ft" }, { "length": "16ft" }],
    });
    let refused = server.search(&json!({ "job": job })).json(200)["refusal"].take();
    job["deck"][0]["layup"] = "simple-span".into();
    let failed = server.search(&json!({ "job": job })).json(200);
    for answer in [refused, failed] {
        let plan = server.plan(&json!({ "job": answer["alternatives"][0]["job"] }));
        assert_eq!(server.view(&plan)["verdict"]["tone"], "good");
    }

    job["stock"] = json!([{ "length": "12ft" }]);
    job["loads"]["snow"] = "20psf".into();
    let wasteful = server.view(&server.plan(&json!({ "job": job })));
    assert_eq!(wasteful["verdict"]["tone"], "caution");
    assert!(wasteful["verdict"]["words"].as_str().unwrap().contains("confirmed. Waste is HIGH"));
}

#[test]
fn the_rest_is_planned_from_what_is_laid() {
    let server = Server::start();
    let earlier = server.plan(&json!({ "job": job() }));
    let drawn = server.view(&earlier)["decks"][0]["courses"].take();
    let row = |course: usize| drawn[course].as_str().unwrap();
    let replan = |table: String| {
        let laid = json!({ "name": "laid", "text": format!("Deck: Roof, <low> & flat\n{table}") });
        let culled = json!({ "name": "culled", "text": "1 @ 12ft" });
        let site = json!({ "earlier": earlier, "through": [2], "laid": laid, "culled": culled });
        server.search(&json!({ "job": job(), "site": site }))
    };

    let kept = server.view(&replan(format!("{}\n{}", row(0), row(1))).json(200)["plan"]);
    assert_eq!((&kept["decks"][0]["laid"], &kept["verdict"]["tone"]), (&2.into(), &"good".into()));
    assert_eq!(list(&kept["decks"][0]["courses"])[..2], list(&drawn)[..2]);

    let in_line = "Course 1: 12ft + 12ft\nCourse 2: 12ft + 12ft".to_owned();
    assert_eq!(server.view(&replan(in_line).json(200)["plan"])["verdict"]["tone"], "bad");
    assert_eq!(replan("Course 1: 12ft + twelve".to_owned()).problem(422)["key"], "site.laid");
}

#[test]
fn cancelled_plans_make_way_for_the_next() {
    let server = Server::start();
    let long = json!({ "job": server.open(&fs::read(project("benches/roofs/uneven.toml")).unwrap()), "time_limit": 600 });
    let tasks = [(); 8].map(|()| server.start_task(&long));
    assert!(server.send("GET", &tasks[7], b"").json(200)["progress"].is_object());
    server.post("tasks", &long).problem(429);
    for task in tasks.iter().rev() {
        assert_eq!(server.send("DELETE", task, b"").status, 204);
        server.send("GET", task, b"").problem(404);
    }
    assert!(server.plan(&json!({ "job": job() })).is_string());
}

#[test]
fn a_drawing_is_imported_with_the_choices_that_are_sent() {
    use crate::import::drawing::{METRES, drawing, rectangle};

    let server = Server::start();
    let plan = drawing(METRES, "", &[rectangle("Roof", [0.0, 0.0], [9.0, 4.0])]);
    let mut request = json!({ "files": [{ "name": "shed.dxf", "text": plan }], "slope": "4:12" });
    assert_eq!(server.post("import", &request).json(200)["decks"][0]["members"], 0);

    request["spacing"] = json!("3");
    assert_eq!(server.post("import", &request).problem(422)["key"], "spacing");
    (request["spacing"], request["on"]) = (json!("2.5m"), json!("purlins"));
    let answer = server.post("import", &request).json(200);
    assert_eq!(answer["decks"][0]["proposed"], 3);
    assert_eq!(answer["document"]["deck"][0]["direction"], "up-slope");
    server.post("check", &json!({ "job": answer["document"] })).json(200);
}

#[test]
fn each_route_of_the_first_release_gives_its_status_and_fields() {
    let server = Server::start();
    let plan = Value::from(first_release::file("porch-plan.json")).to_string();
    let mut lost = Vec::new();
    for call in list(&first_release::recorded("routes")) {
        let route = call["route"].as_str().unwrap();
        let body = serde_json::from_str(&call["body"].to_string().replace("\"@PLAN\"", &plan));
        let reply = match (route, body.unwrap()) {
            (_, Value::Null) => server.send("GET", route, b""),
            ("tasks", search) => server.search(&search),
            (_, body) => server.post(route, &body),
        };
        assert_eq!(reply.status, call["status"], "{route}");
        let answer = serde_json::from_slice(&reply.body).unwrap_or_default();
        let missing = first_release::lost_fields(&call["fields"], &answer);
        lost.extend(missing.iter().map(|field| format!("{route}: {field}")));
    }
    assert!(lost.is_empty(), "{lost:#?}");
}

#[test]
#[cfg(target_os = "linux")]
fn open_gives_the_address_to_the_desktops_browser() {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let (opener, opened) = (folder.path().join("xdg-open"), folder.path().join("opened"));
    fs::write(&opener, format!("#!/bin/sh\necho \"$1\" > '{}'\n", opened.display())).unwrap();
    fs::set_permissions(&opener, fs::Permissions::from_mode(0o755)).unwrap();

    let server = Server::start_with(|command| command.arg("--open").env("PATH", folder.path()));
    let address = (0..600).find_map(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        fs::read_to_string(&opened).ok().filter(|text| text.ends_with('\n'))
    });
    assert_eq!(address, Some(format!("http://{}/\n", server.address)));
}
