//! Getting a network's weights from Hugging Face, and keeping them for the next time.

use super::weights::{Reading, Weights};
use crate::{Error, Progress, Result};
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use ureq::tls::{RootCerts, TlsConfig};

/// Where models come from, unless `HF_ENDPOINT` names a mirror.
const HUB: &str = "https://huggingface.co";
/// How long a server may say nothing.
const PATIENCE: Duration = Duration::from_secs(60);

impl Weights {
    /// The tensors with these names in the `model.safetensors` of a model on Hugging Face, such as
    /// `timm/vgg16.tv_in1k`. They are downloaded once, and then read from the user's cache.
    ///
    /// The environment variable `HF_ENDPOINT` names a mirror, and `TEXMAP_CACHE` another cache.
    pub fn download(model: &str, names: &[String], progress: &Progress) -> Result<Self> {
        let name = model.replace(['/', '\\', ':'], "--");
        let cached = cache_folder().join(format!("{name}.safetensors"));
        match Self::open(&cached, names, progress) {
            // What is missing from the cache, or damaged there, is downloaded.
            Err(error) if error.kind() == crate::ErrorKind::Input => {}
            read => return read,
        }

        let hub = variable("HF_ENDPOINT").map_or(HUB.into(), |hub| hub.display().to_string());
        let hub = hub.trim_end_matches('/');
        let url = format!("{hub}/{model}/resolve/main/model.safetensors");
        progress.report(&format!("Asking for {model}"), 0.0)?;
        let reading = Reading {
            bytes: &mut Download::start(&url)?,
            file: &url,
            fix: "try again: nothing of this download was kept",
            verb: &format!("Downloading {model}:"),
            progress,
        };
        let weights = reading.weights(Some(names))?;
        if let Err(cause) = weights.keep(&cached) {
            // A closed pipe is no reason to fail.
            _ = writeln!(
                io::stderr(),
                "note: {}: cannot keep the download: {cause}\n  \
                 help: set TEXMAP_CACHE to a folder that can be written",
                cached.display()
            );
        }
        Ok(weights)
    }

    /// Writes the tensors so that the file is either whole or not there.
    fn keep(&self, path: &Path) -> io::Result<()> {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        let unfinished = path.with_extension(format!("part{}", std::process::id()));
        candle_core::safetensors::save(&self.tensors, &unfinished)
            .map_err(io::Error::other)
            .and_then(|()| std::fs::rename(&unfinished, path))
            .inspect_err(|_| _ = std::fs::remove_file(&unfinished))
    }
}

/// An environment variable, unless it is empty.
fn variable(name: &str) -> Option<PathBuf> {
    let value = std::env::var_os(name).filter(|value| !value.is_empty());
    value.map(PathBuf::from)
}

/// texmap's folder among the user's caches.
fn cache_folder() -> PathBuf {
    let in_home = |folder: &str| Some(std::env::home_dir()?.join(folder));
    let caches = if cfg!(windows) {
        variable("LOCALAPPDATA")
    } else if cfg!(target_os = "macos") {
        in_home("Library/Caches")
    } else {
        variable("XDG_CACHE_HOME").or_else(|| in_home(".cache"))
    };
    let usual = || caches.unwrap_or_else(std::env::temp_dir).join("texmap");
    variable("TEXMAP_CACHE").unwrap_or_else(usual)
}

/// A file that is arriving. Another thread waits for it, so that a server that falls silent is
/// noticed, however long a slow one may take.
struct Download {
    chunks: Receiver<io::Result<Vec<u8>>>,
    unread: VecDeque<u8>,
}

impl Download {
    fn start(url: &str) -> Result<Self> {
        let system_certificates = TlsConfig::builder().root_certs(RootCerts::PlatformVerifier);
        let settings = ureq::Agent::config_builder()
            .tls_config(system_certificates.build())
            .timeout_connect(Some(PATIENCE))
            .timeout_recv_response(Some(PATIENCE));
        let response = settings.build().new_agent().get(url).call();
        let response = response.map_err(|cause| match cause {
            ureq::Error::StatusCode(status) => {
                Error::file(url, format!("cannot download: the server answers {status}"))
                    .help("try again later, or set HF_ENDPOINT to a mirror that has this model")
            }
            _ => Error::file(url, format!("cannot download: {cause}"))
                .help("check the connection to the internet, or set HF_ENDPOINT to a mirror"),
        })?;

        let mut body = response.into_body().into_reader();
        let (sender, chunks) = mpsc::sync_channel(4);
        std::thread::spawn(move || {
            loop {
                let mut chunk = vec![0; 1 << 16];
                let count = body.read(&mut chunk);
                let has_ended = !matches!(count, Ok(1..));
                let chunk = count.map(|count| chunk[..count].to_vec());
                if sender.send(chunk).is_err() || has_ended {
                    break;
                }
            }
        });
        Ok(Self {
            chunks,
            unread: VecDeque::new(),
        })
    }
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unread.is_empty() {
            match self.chunks.recv_timeout(PATIENCE) {
                Ok(Ok(chunk)) => self.unread = chunk.into(),
                // However the connection broke, the file ends here.
                Ok(Err(_)) | Err(RecvTimeoutError::Disconnected) => {}
                Err(RecvTimeoutError::Timeout) => {
                    let cause = format!("nothing has arrived for {} s", PATIENCE.as_secs());
                    return Err(io::Error::new(ErrorKind::TimedOut, cause));
                }
            }
        }
        self.unread.read(buffer)
    }
}
