//! From what the user typed to the words that the network knows.

/// The vocabulary, in the order of the network's inputs: colours, materials, then finishes.
pub const WORDS: [&str; 28] = [
    "red", "orange", "yellow", "green", "teal", "blue", "purple", "pink", "brown", "grey", "white",
    "black", "brick", "wood", "stone", "tile", "marble", "metal", "fabric", "scale", "dark",
    "pale", "cracked", "dirty", "rusty", "mossy", "snowy", "large",
];

/// A prompt, sorted into what the network can use and what it cannot.
#[derive(Default)]
pub struct Prompt {
    /// The words of the vocabulary that it has, each once.
    pub known: Vec<&'static str>,
    /// The rest, in lower case.
    pub unknown: Vec<String>,
}

impl Prompt {
    /// Reads words with any spaces or punctuation between them, in either case.
    pub fn new(text: &str) -> Self {
        let mut prompt = Self::default();
        let text = text.to_lowercase();
        for typed in text.split(|letter: char| !letter.is_alphanumeric()) {
            match look_up(typed) {
                Some(word) if !prompt.known.contains(&word) => prompt.known.push(word),
                None if !typed.is_empty() => prompt.unknown.push(typed.to_owned()),
                _ => {}
            }
        }
        prompt
    }

    /// The network's input: for each word of the vocabulary, 1 if the prompt has it, or else 0.
    pub fn numbers(&self) -> [f32; WORDS.len()] {
        WORDS.map(|word| f32::from(self.known.contains(&word)))
    }
}

/// The word of the vocabulary that was meant, by the word as it stands or by its singular.
fn look_up(typed: &str) -> Option<&'static str> {
    let forms = [
        Some(typed),
        typed.strip_suffix('s'),
        typed.strip_suffix("es"),
    ];
    let mut names = forms.into_iter().flatten().map(usual_name);
    names.find_map(|name| WORDS.into_iter().find(|word| *word == name))
}

/// The vocabulary's name for a thing that has several.
fn usual_name(word: &str) -> &str {
    match word {
        "gray" => "grey",
        "wooden" | "plank" => "wood",
        "cobble" | "cobblestone" | "rock" => "stone",
        "tiled" => "tile",
        "steel" | "metallic" => "metal",
        "cloth" | "woven" => "fabric",
        "light" => "pale",
        "crack" => "cracked",
        "dirt" => "dirty",
        "rust" => "rusty",
        "moss" => "mossy",
        "snow" => "snowy",
        "big" => "large",
        other => other,
    }
}
