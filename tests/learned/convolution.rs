//! `Convolution` against candle's own, and tensors to images and back.

use texmap::glm::vec4;
use texmap::image::Image;
use texmap::learned::candle::Var;
use texmap::learned::{Convolution, Padding, Tensor, noise, to_image, to_tensor};

/// The largest difference between two tensors, beside the largest value of the second.
pub fn relative_error(made: &Tensor, wanted: &Tensor) -> f32 {
    let largest = |tensor: &Tensor| -> f32 {
        let sizes: Vec<f32> = tensor.flatten_all().unwrap().to_vec1().unwrap();
        assert!(sizes.iter().all(|size| size.is_finite()));
        sizes.into_iter().map(f32::abs).fold(0.0, f32::max)
    };
    largest(&(made - wanted).unwrap()) / largest(wanted)
}

/// candle's convolution, with a padding that wraps made by repeating the picture.
pub fn by_candle(input: &Tensor, weight: &Tensor, stride: usize, padding: Padding) -> Tensor {
    let margin = (weight.dim(2).unwrap() - 1) / 2;
    if padding == Padding::Zeros {
        return input.conv2d(weight, margin, stride, 1, 1).unwrap();
    }
    let (_, _, height, width) = input.dims4().unwrap();
    let repeated = input.repeat((1, 1, 5, 5)).unwrap();
    let rows = repeated.narrow(2, 2 * height - margin, height + 2 * margin);
    let padded = rows
        .unwrap()
        .narrow(3, 2 * width - margin, width + 2 * margin);
    let padded = padded.unwrap().contiguous().unwrap();
    padded.conv2d(weight, 0, stride, 1, 1).unwrap()
}

#[test]
fn every_side_stride_and_padding_agrees_with_candle() {
    // The last input is cut into several bands, and the first is smaller than some filters.
    for (shape, filters) in [
        ([1, 1, 2, 3], 3),
        ([2, 5, 9, 14], 13),
        ([1, 40, 23, 200], 5),
    ] {
        let input = noise(&shape, 1).unwrap();
        let bias = noise(&[filters], 2).unwrap();
        for side in [1, 2, 3, 4, 7] {
            let weight = noise(&[filters, shape[1], side, side], 3).unwrap();
            let layer = Convolution::new(&weight, Some(&bias)).unwrap();
            for stride in [1, 2, 3] {
                for padding in [Padding::Zeros, Padding::Wrap] {
                    let layer = layer.clone().stride(stride).padding(padding);
                    let wanted = by_candle(&input, &weight, stride, padding)
                        .broadcast_add(&bias.reshape((1, filters, 1, 1)).unwrap());
                    let error = relative_error(&layer.forward(&input).unwrap(), &wanted.unwrap());
                    assert!(
                        error < 1e-5,
                        "{shape:?} {side} {stride} {padding:?}: {error}"
                    );
                }
            }
        }
    }
}

#[test]
fn gradients_agree_with_candles_by_hand_and_through_its_own_backward() {
    let input = Var::from_tensor(&noise(&[1, 4, 6, 10], 1).unwrap()).unwrap();
    let weight = noise(&[9, 4, 3, 3], 2).unwrap();
    let at_output = noise(&[1, 9, 6, 10], 3).unwrap();
    let gradient_of = |output: Tensor| {
        let loss = (output * &at_output).unwrap().sum_all().unwrap();
        loss.backward().unwrap().get(&input).unwrap().clone()
    };
    for padding in [Padding::Zeros, Padding::Wrap] {
        let layer = Convolution::new(&weight, None).unwrap().padding(padding);
        let wanted = gradient_of(by_candle(&input, &weight, 1, padding));
        assert!(relative_error(&layer.backward(&at_output).unwrap(), &wanted) < 1e-5);
        assert!(relative_error(&gradient_of(layer.forward(&input).unwrap()), &wanted) < 1e-5);
    }
}

#[test]
fn shapes_that_do_not_fit_are_errors() {
    let of = |shape: &[usize]| noise(shape, 0).unwrap();
    assert!(Convolution::new(&of(&[2, 3, 3, 5]), None).is_err());
    assert!(Convolution::new(&of(&[2, 3, 3, 3]), Some(&of(&[3]))).is_err());

    let layer = Convolution::new(&of(&[2, 3, 4, 4]), None).unwrap();
    for shape in [&[1, 2, 8, 8][..], &[3, 8, 8], &[1, 3, 1, 8], &[0, 3, 8, 8]] {
        let error = layer.forward(&of(shape)).unwrap_err().to_string();
        assert!(error.contains("3×4×4"), "{error}");
    }
    assert!(layer.backward(&of(&[1, 2, 8, 8])).is_err());
    assert!(to_image(&of(&[1, 2, 8, 8])).is_err());
}

#[test]
fn an_images_top_row_is_a_tensors_first_and_it_comes_back_the_same() {
    let colour = |x: u32, y: u32| vec4(x as f32 / 2.0, y as f32, 0.2, 1.0);
    let image = Image::from_fn(3, 2, colour).quantized();
    let tensor = to_tensor(&image).unwrap();
    let channels: Vec<Vec<Vec<f32>>> = tensor.squeeze(0).unwrap().to_vec3().unwrap();
    assert_eq!(channels[1], [[1.0; 3], [0.0; 3]]);
    assert_eq!(to_image(&tensor).unwrap().rgb8(), image.rgb8());

    let green = to_image(&tensor.narrow(1, 1, 1).unwrap()).unwrap();
    assert_eq!(green.pixel(0, 1), vec4(1.0, 1.0, 1.0, 1.0));
}

#[test]
fn noise_is_normal_and_its_seed_decides_it() {
    let of = |seed| -> Vec<f32> { noise(&[40_000], seed).unwrap().to_vec1().unwrap() };
    let values = of(7);
    let moment = |power| values.iter().map(|value| value.powi(power)).sum::<f32>() / 40_000.0;
    assert!(moment(1).abs() < 0.02 && (moment(2) - 1.0).abs() < 0.03);
    assert!((moment(4) - 3.0).abs() < 0.15);
    assert!(values == of(7) && values != of(8));
}
