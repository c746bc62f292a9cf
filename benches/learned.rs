//! The networks of lessons 29 to 31 beside PyTorch, on the same inputs and as many threads.
//!
//! `cargo bench --features learned --bench learned`. The peer needs `pip install torch safetensors`,
//! and `PYTHON` may name the interpreter. VGG16 is downloaded if it is not in the cache.
#![allow(dead_code, reason = "the lessons' files have more than is timed")]

#[path = "../lessons/29_neural_style/filters.rs"]
mod filters;
#[path = "../lessons/30_image_to_image/network.rs"]
mod image_network;
#[path = "../lessons/29_neural_style/loss.rs"]
mod loss;
#[path = "../lessons/29_neural_style/network.rs"]
mod network;
#[path = "../lessons/29_neural_style/palette.rs"]
mod palette;
#[path = "../lessons/29_neural_style/random.rs"]
mod random;
#[path = "../lessons/31_text_to_texture/network.rs"]
mod text_network;

use filters::{Filters, LAYERS, VGG_MODEL};
use loss::{Goal, Style, gram};
use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use texmap::glm::{Mat3, Vec3};
use texmap::learned::{DType, Device, Padding, Tensor, Weights, candle, noise};
use texmap::{Error, Progress, Result};

const RUNS: usize = 7;
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Tensors by name, for benches/learned.py.
type Tensors = HashMap<String, Tensor>;

fn main() -> Result<()> {
    let threads = rayon::current_num_threads();
    println!("The best of {RUNS} runs, on {threads} threads");
    style_step(
        "29, a step with random filters, 256×256",
        "random",
        Filters::random()?,
    )?;
    let weights = Weights::download(VGG_MODEL, &Filters::vgg_names(), &Progress::default())?;
    style_step(
        "29, a step with VGG16, 256×256",
        "vgg",
        Filters::vgg(&weights)?,
    )?;
    image_pass()?;
    text_pass()
}

/// The loss of a picture and its gradient, by Gatys's own loss.
fn style_step(title: &str, peer: &str, filters: Filters) -> Result<()> {
    let palette = palette::Palette {
        mean: Vec3::zeros(),
        spread: Mat3::identity(),
    };
    let layers = filters.layers(0..LAYERS, &palette, Padding::Zeros)?;
    let picture = noise(&[1, 3, 256, 256], 1)?.affine(0.3, 0.5)?;
    let style = noise(&[1, 3, 256, 256], 2)?.affine(0.15, 0.4)?;
    let pass = network::Pass::new(&layers, &style)?;

    let mut given = Tensors::from([("picture".into(), picture.clone())]);
    let mut goal = Goal {
        styles: Vec::new(),
        content: None,
    };
    for level in 0..LAYERS {
        let wanted = gram(pass.features(level))?;
        if let Filters::Random(_) = filters {
            let [weight, bias] = random::weights_and_biases(wanted.dim(0)?, level)?;
            given.insert(format!("weight.{level}"), weight);
            given.insert(format!("bias.{level}"), bias);
        }
        given.insert(format!("gram.{level}"), wanted.clone());
        goal.styles.push(Style::plain(wanted)?);
    }
    if let Filters::Vgg(_) = filters {
        let names = Filters::vgg_names();
        let weights = Weights::download(VGG_MODEL, &names, &Progress::default())?;
        for name in names {
            given.insert(name.clone(), weights.get(&name)?);
        }
    }
    compare(title, peer, given, || {
        Ok(goal.loss(&layers, &picture)?.gradient)
    })
}

fn image_pass() -> Result<()> {
    let network = image_network::Network::adversarial()?;
    let labels = noise(&[1, 5, 16, 16], 1)?.upsample_nearest2d(256, 256)?;
    let labels = labels.broadcast_eq(&labels.max_keepdim(1)?)?;
    let labels = labels.to_dtype(DType::F32)?;
    let grain = noise(&[1, 2, 256, 256], 2)?;
    let given = [
        ("labels".into(), labels.clone()),
        ("noise".into(), grain.clone()),
    ];
    compare("30, one generator, 256×256", "image", given.into(), || {
        network.forward(&labels, &grain, &Progress::default())
    })
}

fn text_pass() -> Result<()> {
    let network = text_network::Network::load()?;
    let weights = include_bytes!("../lessons/31_text_to_texture/weights.safetensors");
    let count = Weights::from_bytes(weights, "weights")?
        .get("words.weight")?
        .dim(1)?;
    let words: Vec<f32> = (0..count).map(|index| f32::from(index % 16 == 0)).collect();
    let noisy = noise(&[1, 3, 64, 64], 1)?;
    let given = [
        ("noisy".into(), noisy.clone()),
        (
            "words".into(),
            Tensor::from_slice(&words, (1, count), &Device::Cpu)?,
        ),
    ];
    compare("31, one pass, 64×64", "text", given.into(), || {
        network.forward(&noisy, 0.5, &words)
    })
}

/// Times some work here, and then in PyTorch, and prints how their times and results compare.
fn compare(
    title: &str,
    peer: &str,
    given: Tensors,
    work: impl Fn() -> Result<Tensor>,
) -> Result<()> {
    let made = work()?;
    let mut seconds = f32::INFINITY;
    for _ in 0..RUNS {
        let start = Instant::now();
        work()?;
        seconds = seconds.min(start.elapsed().as_secs_f32());
    }

    let theirs = by_pytorch(peer, &given)?;
    let their_seconds = theirs["seconds"].to_scalar::<f32>()?;
    let difference = (&made - &theirs["result"])?;
    let error = (loss::dot(&difference, &difference)? / loss::dot(&made, &made)?).sqrt();
    println!(
        "  {title:<42} {:>6.1} ms, PyTorch {:>6.1} ms: {:.2}× its time. The results differ by {error:.0e}",
        1000.0 * seconds,
        1000.0 * their_seconds,
        seconds / their_seconds
    );
    if error < 0.01 {
        return Ok(());
    }
    Err(Error::input("the two did not do the same work"))
}

fn by_pytorch(peer: &str, given: &Tensors) -> Result<Tensors> {
    let folder = tempfile::tempdir().map_err(|cause| Error::input(cause.to_string()))?;
    let file = folder.path().join("tensors.safetensors");
    candle::safetensors::save(given, &file)?;
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()));
    python
        .arg("-B")
        .arg(Path::new(ROOT).join("benches/learned.py"));
    python.arg(peer).arg(&file);
    python.args([RUNS, rayon::current_num_threads()].map(|number| number.to_string()));
    if !python.status().is_ok_and(|status| status.success()) {
        let fix = "pip install torch safetensors, and name that interpreter in PYTHON";
        return Err(Error::input("PyTorch did not run").help(fix));
    }
    Ok(candle::safetensors::load(
        file.with_extension("out"),
        &Device::Cpu,
    )?)
}
