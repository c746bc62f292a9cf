//! A quick count of an OBJ file's triangles, so that too large a model is refused before it is in memory.

use crate::text::{self, Source};
use std::io::{self, BufRead, Read};

/// Whether the file's faces make more than `limit` triangles.
pub(super) fn exceeds(file: &mut dyn Source, limit: usize) -> io::Result<bool> {
    // Each triangle takes a digit and a space at the least.
    if file.length()? / 2 <= limit as u64 {
        return Ok(false);
    }
    let start = file.start(1 << 16)?;
    let (wide, end) = (text::is_wide(&start), if start.contains(&b'\n') { b'\n' } else { b'\r' });
    let (mut block, mut count) = (Vec::new(), Count::default());
    while count.triangles <= limit && file.take(1 << 18).read_to_end(&mut block)? > 0 {
        file.read_until(end, &mut block)?;
        if wide {
            block.retain(|&byte| byte != 0);
        }
        let mut rest = &block[..];
        while !rest.is_empty() {
            let from = rest;
            count.add(from[..rest.skip_until(end)?].trim_ascii());
        }
        block.clear();
    }
    file.rewind()?;
    Ok(count.triangles > limit)
}

#[derive(Default)]
struct Count {
    triangles: usize,
    /// The corners so far of a face that goes on in the next line.
    unfinished: Option<usize>,
}

impl Count {
    fn add(&mut self, line: &[u8]) {
        let before = match (self.unfinished.take(), line) {
            (Some(corners), _) => corners + 1,
            (None, [b'f' | b'F', b' ' | b'\t', ..]) => 0,
            _ => return,
        };
        let line =
            if line.contains(&b'#') { line.split(|&b| b == b'#').next().unwrap_or(line) } else { line };
        let (line, goes_on) = line.strip_suffix(b"\\").map_or((line, false), |line| (line, true));
        let pairs = line.iter().zip(line.get(1..).unwrap_or(line));
        let corners =
            before + pairs.map(|(&a, &b)| u32::from((a <= b' ') & (b > b' '))).sum::<u32>() as usize;
        if goes_on {
            self.unfinished = Some(corners);
        } else {
            self.triangles += corners.saturating_sub(2);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_is_exact_in_any_spelling() {
        let obj = "v 0 0 0\n# f 1 2 3\nf 1 2 3 # a b\n  f\t1/1  2/2 3/3 4/4 \nf 1 2 \\\n3 4\\\n 5\nfoo 1 2 3\nf 1 2 3";
        for text in [obj.into(), obj.replace('\n', "\r"), obj.replace('\n', "\r\n")] {
            for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
                let mut file = io::Cursor::new(bytes);
                assert!(exceeds(&mut file, 6).unwrap() && !exceeds(&mut file, 7).unwrap());
            }
        }
    }
}
