//! Getting VGG16, from a server that each test runs on this machine.

use crate::common::{Ran, program, run};
use crate::neural_style::{LESSON, NARROW_VGG, QUICK};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use tempfile::TempDir;
use texmap::learned::Weights;
use texmap::{ErrorKind, Progress};

const PATH: &str = "/timm/vgg16.tv_in1k/resolve/main/model.safetensors";

/// A stand-in for Hugging Face, and an empty cache.
pub struct Hub {
    address: String,
    /// The first line of each request.
    requests: Receiver<String>,
    folder: TempDir,
}

/// A response that promises a file, and sends the first `sent` bytes of it.
pub fn sending(file: &[u8], sent: usize) -> Vec<u8> {
    let head = format!("HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n", file.len());
    [head.as_bytes(), &file[..sent]].concat()
}

fn whole() -> Vec<u8> {
    sending(NARROW_VGG, NARROW_VGG.len())
}

fn status(line: &str) -> Vec<u8> {
    format!("HTTP/1.1 {line}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n").into()
}

impl Hub {
    /// Gives these responses in turn. After them it closes each connection with no response.
    fn new(responses: Vec<Vec<u8>>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        let (sender, requests) = mpsc::channel();
        std::thread::spawn(move || {
            let mut responses = responses.into_iter();
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
                _ = sender.send(request[0].clone());
                _ = stream.write_all(&responses.next().unwrap_or_default());
            }
        });
        Self {
            address,
            requests,
            folder: TempDir::new().unwrap(),
        }
    }

    fn cache(&self) -> PathBuf {
        self.folder.path().join("cache")
    }

    fn cached(&self) -> Vec<PathBuf> {
        let entries = self.cache().read_dir().into_iter().flatten();
        entries.map(|entry| entry.unwrap().path()).collect()
    }

    /// Points a program at this server and this cache.
    fn serve<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command
            .env("HF_ENDPOINT", &self.address)
            .env("NO_PROXY", "127.0.0.1")
            .env("no_proxy", "127.0.0.1")
            .env("TEXMAP_CACHE", self.cache())
            .current_dir(self.folder.path())
    }

    /// Runs the lesson with VGG16.
    fn lesson(&self, more: &str) -> Ran {
        let arguments = format!("{QUICK} --set network=vgg16 --save made.png {more}");
        run(self.serve(&mut program(LESSON, &arguments)))
    }

    fn made(&self) -> Vec<u8> {
        std::fs::read(self.folder.path().join("made.png")).unwrap()
    }
}

#[test]
fn it_is_downloaded_once_and_gives_what_the_users_own_file_gives() {
    let hub = Hub::new(vec![status("302 Found\r\nLocation: /elsewhere"), whole()]);
    hub.lesson("").exits(0);
    let downloaded = hub.made();
    hub.lesson("").exits(0);
    assert_eq!(hub.made(), downloaded);

    std::fs::remove_dir_all(hub.cache()).unwrap();
    std::fs::write(hub.folder.path().join("mine.safetensors"), NARROW_VGG).unwrap();
    hub.lesson("--set weights=mine.safetensors").exits(0);
    assert_eq!(hub.made(), downloaded);

    hub.lesson("--set network=random").exits(0);
    assert_ne!(hub.made(), downloaded);
    let requests: Vec<String> = hub.requests.try_iter().collect();
    assert_eq!(
        requests,
        [PATH, "/elsewhere"].map(|path| format!("GET {path} HTTP/1.1"))
    );
}

#[test]
fn a_failed_download_says_why_and_leaves_nothing_behind() {
    let page = b"<html>Log in to use this network</html>";
    let failures = [
        (status("404 Not Found"), "the server answers 404"),
        (sending(NARROW_VGG, 6000), "it is cut off after"),
        (sending(page, page.len()), "not a safetensors file"),
        (Vec::new(), "cannot download"),
    ];
    for (response, cause) in failures {
        let hub = Hub::new(vec![response, whole()]);
        let style = crate::common::root().join("assets/wood.jpg");
        std::fs::copy(style, hub.folder.path().join("style.jpg")).unwrap();
        hub.lesson("--texture style.jpg")
            .exits(2)
            .complains(&format!("error: {}{PATH}: ", hub.address))
            .complains(cause)
            .complains("--set weights=FILE");
        assert!(hub.cached().is_empty());
        hub.lesson("").exits(0);
    }
}

#[test]
fn a_damaged_cache_is_replaced_and_one_that_cannot_be_written_is_only_a_note() {
    let hub = Hub::new(vec![whole(); 3]);
    hub.lesson("").exits(0);
    let [cached] = &hub.cached()[..] else {
        panic!("{:?}", hub.cached());
    };
    let kept = std::fs::read(cached).unwrap();
    std::fs::write(cached, &kept[..kept.len() - 1]).unwrap();
    hub.lesson("").exits(0);
    assert_eq!(std::fs::read(cached).unwrap(), kept);

    std::fs::remove_dir_all(hub.cache()).unwrap();
    std::fs::write(hub.cache(), "a file, and no folder").unwrap();
    hub.lesson("")
        .exits(0)
        .complains("cannot keep the download");
}

#[test]
fn a_users_file_that_is_missing_or_another_networks_is_refused_with_no_download() {
    let hub = Hub::new(Vec::new());
    hub.lesson("--set weights=gone.safetensors")
        .exits(2)
        .complains("error: gone.safetensors: ");

    let bias = texmap::learned::noise(&[3], 0).unwrap();
    let other = hub.folder.path().join("other.safetensors");
    bias.save_safetensors("features.0.bias", other).unwrap();
    hub.lesson("--set weights=other.safetensors")
        .exits(2)
        .complains("other.safetensors: there is no tensor `features.0.weight`");
    assert_eq!(hub.requests.try_iter().count(), 0);
}

#[test]
fn reading_weights_can_be_cancelled() {
    let file = crate::common::root().join("tests/learned/fixtures/29_narrow_vgg.safetensors");
    let progress = Progress::default();
    progress.cancel();
    let read = Weights::open(file, &["features.0.bias".into()], &progress);
    assert_eq!(read.err().unwrap().kind(), ErrorKind::Cancelled);
}

#[test]
#[ignore = "needs `script`, from util-linux, for a terminal"]
fn a_terminal_shows_how_far_a_slow_download_is() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mut hub = Hub::new(Vec::new());
    hub.address = format!("http://{}", listener.local_addr().unwrap());

    // One tensor lies a megabyte into the file, and the server stalls half way to it.
    let mut entries = serde_json::Map::new();
    for (index, name) in crate::neural_style::vgg_names().into_iter().enumerate() {
        let start = 1_000_000 + 4 * index;
        let entry =
            serde_json::json!({"dtype": "F32", "shape": [1], "data_offsets": [start, start + 4]});
        entries.insert(name, entry);
    }
    let header = serde_json::Value::from(entries).to_string();
    let length = (header.len() as u64).to_le_bytes();
    let file = [&length[..], header.as_bytes(), &vec![0; 1_001_000]].concat();
    let response = sending(&file, 8 + header.len() + 530_000);

    let lesson = program(LESSON, "");
    let line = format!(
        "{:?} --set network=vgg16 --save made.png",
        lesson.get_program()
    );
    let mut terminal = Command::new("script");
    terminal.args([
        "-qec",
        &format!("stty cols 120 rows 24; {line}"),
        "/dev/null",
    ]);
    terminal
        .env("TERM", "xterm")
        .stdout(std::process::Stdio::piped());
    let mut terminal = hub
        .serve(&mut terminal)
        .stdin(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stream, _) = listener.accept().unwrap();
    stream.write_all(&response).unwrap();

    // The bar is drawn again and again, and each drawing ends with its percentage.
    let mut drawings = BufReader::new(terminal.stdout.take().unwrap()).split(b'%');
    let is_half_way = |drawing: &Vec<u8>| {
        let text = String::from_utf8_lossy(drawing);
        text.contains("Downloading timm/vgg16.tv_in1k: 1.0 MB") && text.ends_with(" 52")
    };
    assert!(
        drawings
            .by_ref()
            .flatten()
            .any(|drawing| is_half_way(&drawing))
    );
    drop(stream);
    drawings.for_each(drop);
    assert_eq!(terminal.wait().unwrap().code(), Some(2));
}
