import type { Box, Size } from '../../model/geometry';
import type { ImageContent } from '../../model/label';
import { alignedBox } from './piece';

export function imageSize(image: ImageContent | undefined): Size {
  return { width: image?.width ?? 0, height: image?.height ?? 0 };
}

/** Where the image is drawn. Whatever its scaling, it never leaves its room. */
export function imageBox(image: ImageContent, room: Box): Box {
  const { width, height } = imageSize(image);
  if (image.scale === 'stretch' || width <= 0 || height <= 0) return room;
  const fit = Math.min(room.width / width, room.height / height);
  const factor = image.scale === 'fit' ? fit : Math.min(1, fit);
  const size = {
    width: image.scale === 'width' ? room.width : width * factor,
    height: image.scale === 'height' ? room.height : height * factor,
  };
  return alignedBox(size, room, image.align, image.verticalAlign);
}
