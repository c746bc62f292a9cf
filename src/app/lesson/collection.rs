//! A folder of images in place of a lesson's main image.

use super::Input;
use super::input::IMAGES;
use crate::Result;
use crate::image::Image;

impl Input {
    /// Each image in the folder that the user gave in place of this one, in order of their names, or
    /// else the one [`image`](Self::image). The lesson must set
    /// [`TAKES_COLLECTION`](super::Lesson::TAKES_COLLECTION). `shrink` makes each image as small as
    /// the lesson needs it, before the next is read.
    pub fn collection(
        &self,
        file: &str,
        mut shrink: impl FnMut(Image) -> Result<Image>,
    ) -> Result<Vec<Image>> {
        self.note(IMAGES);
        match self.data.collection(file)? {
            Some(paths) => paths
                .iter()
                .map(|path| shrink(Image::open(path)?))
                .collect(),
            None => Ok(vec![shrink(self.image(file)?)?]),
        }
    }
}
